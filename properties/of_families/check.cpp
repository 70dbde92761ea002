#include "../check.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../families/limits.hpp"
#include "../../families/numbers/arithmetic.hpp"
#include "../../families/text/diagnostic.hpp"
#include "../../families/text/wording.hpp"
#include "../run/workers.hpp"
#include "claims/claimed_part.hpp"
#include "counting/count.hpp"
#include "enumerate/enumerate.hpp"
#include "prover/prove.hpp"
#include "prover/wording.hpp"
#include "sampling/sample.hpp"
#include "symmetry/symmetry.hpp"
#include "tiled_checks.hpp"

namespace hashproof {
namespace {

using text::Refusal;

void require_meaning(const Shape& shape, const Claim& claim, const Event& event) {
  if (event.keys == 0) throw Refusal("a claim about 0 keys says nothing", "Give a k of 1 or more.");
  if (shape.keys < event.keys) {
    const std::string more = claim.keys.empty() ? "Widen the set of keys" : "Give more keys";
    throw Refusal(
        fmt::format("'{}' needs {} keys here, but there {} only {}", to_string(claim.property),
                    event.keys, shape.keys == 1 ? "is" : "are", text::counted(shape.keys, "key")),
        more + (takes_k(claim.property) ? ", or lower k." : "."))
        .as(text::Fault::Meaningless);
  }
  if (!event.has_meaning(shape.subtraction)) {
    throw Refusal(
        fmt::format("'{}' has two readings here: on these hash values, and on their numbers",
                    to_string(claim.property)),
        shape.subtraction == formula::Subtraction::ByXor
            ? "Their own difference is the xor: check 'xor-universal'."
            : "Check 'strong', which bounds each difference too, or let the formula give numbers "
              "without gaps.");
  }
  const std::size_t most_keys = limits::integer_bits / bit_length(shape.buckets);
  if (claim.property == Property::Independent && event.keys > std::max<std::size_t>(most_keys, 2)) {
    throw Refusal(fmt::format("m^k is past the limit of {} bits", limits::integer_bits),
                  "Lower k.");
  }
}

struct Choice {
  Method method;
  std::string reason;
  std::shared_ptr<const Proof> proof = nullptr;
};

/// Runs the cheapest exact method that applies. Throws OutOfReach.
Choice run_exactly(const Source& source, const Event& event, const Options& options,
                   Ledger& ledger) {
  constexpr double not_worth_avoiding = 1e8;
  const Enumeration enumeration(source, event);
  const double steps = enumeration.steps(options);
  if (options.strategy != Strategy::Enumerate &&
      (steps > options.max_work ||
       enumeration.nominal_steps() > std::min(not_worth_avoiding, options.max_work))) {
    const std::string instead = fmt::format("enumeration would take {} steps", rounded(steps));
    counting::Effort effort;
    if (std::optional<counting::Counted> counted = counting::count_family(source, event, &effort)) {
      ledger.settle({std::move(counted->worst), 0});
      return {Method::Counting,
              fmt::format(
                  "the formula is {}; {}",
                  effort.used_roots ? "a polynomial in its parameter" : "linear in its parameters",
                  instead),
              counted->proof};
    }
    if (const auto symmetry = symmetry::find_symmetry(source, event, options)) {
      symmetry->enumeration.run(options, ledger);
      return {Method::Symmetry, fmt::format("the family is unchanged if you {}; {}",
                                            text::listed(symmetry->maps, "or"), instead)};
    }
  }
  source.require_counted();
  enumeration.run(options, ledger);
  return {Method::Enumeration, fmt::format("counting every case takes {} steps", rounded(steps))};
}

Report report_of(const Source& source, const Claim& claim, const Worst& worst) {
  const Event event(claim);
  Report report;
  report.witness = counting::confirm_count(source, event, worst);
  report.probability = Rational(worst.count, source.shape().functions);
  report.c = *report.probability * event.factor(source.shape().buckets);
  // Equality passes: many families meet their bound exactly.
  report.verdict = *report.c <= claim.bound ? Verdict::Holds : Verdict::Refuted;
  return report;
}

void add_attempt(const prover::Attempt& attempt, Report& report) {
  report.proof = attempt.proof;
  if (attempt.proof) report.c_at_most = attempt.proof->c_value;
  report.proof_stopped = prover::plain_text(attempt.obstacle);
}

/// It was found for the counted constant, and not for the claim's.
void add_counting_proof(const std::shared_ptr<const Proof>& proof, const Source& source,
                        const Claim& claim, Report& report) {
  if (proof)
    add_attempt({prover::restate(*proof, source, Event(claim), claim.bound), "", {}}, report);
}

/// Holds, or else Undecided. If the first keys meet the proven bound, it is the constant.
Report proven_report(const Source& source, const Claim& claim, const prover::Attempt& attempt) {
  const Event event(claim);
  Report report;
  const std::optional<Worst> first =
      attempt.proof ? counting::count_first_keys(source, event) : std::nullopt;
  if (first && counting::is_worst(*first, source.shape(), event, *attempt.proof))
    report = report_of(source, claim, *first);
  if (attempt.shows_claim()) report.verdict = Verdict::Holds;
  report.method = Method::Proof;
  add_attempt(attempt, report);
  if (report.verdict != Verdict::Undecided) report.proof_stopped.clear();
  return report;
}

Report exact_report(const Source& source, const Claim& claim, const Options& options,
                    Ledger& ledger) {
  const Event event(claim);
  const Choice choice = run_exactly(*limit_work(source, options.max_work), event, options, ledger);
  Report report;
  if (ledger.shard.count == 1) {
    report = report_of(*limit_work(source, lenient_max_work(options)), claim,
                       ledger.progress.found.worst);
    add_counting_proof(choice.proof, source, claim, report);
  }
  report.method = choice.method;
  report.reason = choice.reason;
  return report;
}

Report decide(const Source& source, const Claim& claim, const Options& options, Ledger& ledger) {
  const Event event(claim);
  const Strategy strategy = options.strategy;
  std::string reason = "it was asked for";
  try {
    if (strategy != Strategy::Sample && strategy != Strategy::Proof)
      return exact_report(source, claim, options, ledger);
  } catch (const OutOfReach& error) {
    // A shard has no verdict of its own.
    if (strategy == Strategy::Enumerate || ledger.shard.count != 1) throw;
    reason = error.what();
  }
  const std::shared_ptr<const Source> limited = limit_work(source, lenient_max_work(options));
  const prover::Attempt attempt =
      prover::prove(source, event, claim.bound, lenient_max_work(options));
  Report report;
  if (strategy == Strategy::Proof || (attempt.shows_claim() && strategy != Strategy::Sample)) {
    report = proven_report(*limited, claim, attempt);
  } else if (strategy != Strategy::Exact) {
    report = sampling::sample(*limited, event, claim.bound, options, attempt.differences);
  }
  const bool is_open = report.verdict == Verdict::Undecided || report.verdict == Verdict::Unrefuted;
  if (is_open && strategy != Strategy::Sample) add_attempt(attempt, report);
  report.reason = reason;
  return report;
}

}  // namespace

Report check(const Family& family, const Claim& claim, const Options& options) {
  Ledger ledger;
  return check(family, claim, options, ledger);
}

Report check(const Family& family, const Claim& claim, const Options& options, Ledger& ledger) try {
  const std::shared_ptr<const Source> source = claimed_part(family, claim);
  require_meaning(source->shape(), claim, Event(claim));
  // A family that fails at once is bad input, however large it is.
  if (family.is_counted()) source->value(0, 0);
  return decide(*source, claim, options, ledger);
} catch (const OutOfReach& error) {
  Report report;
  report.reason = error.what();
  return report;
}

std::string describe_proof(const Report& report) {
  constexpr std::size_t columns = 86;
  return report.proof ? prover::proof_text(*report.proof, columns) : "";
}

Report conclude(const Family& family, const Claim& claim, const Worst& worst, Method method) {
  const std::shared_ptr<const Source> source = claimed_part(family, claim);
  Report report = report_of(*source, claim, worst);
  report.method = method;
  if (method != Method::Counting) return report;
  if (const auto counted = counting::count_family(*source, Event(claim)))
    add_counting_proof(counted->proof, *source, claim, report);
  return report;
}

}  // namespace hashproof
