#include "../perfect.hpp"

#include <fmt/core.h>

#include "../../families/formula/work.hpp"
#include "../../families/limits.hpp"
#include "../../families/lists.hpp"
#include "../../families/numbers/arithmetic.hpp"
#include "../../families/text/diagnostic.hpp"
#include "../../families/text/wording.hpp"
#include "../run/combinations.hpp"
#include "../run/workers.hpp"
#include "perfect/confirm.hpp"
#include "perfect/enumerate_sets.hpp"
#include "perfect/search_sets.hpp"
#include "tiled_checks.hpp"

namespace hashproof {
namespace {

using perfect::Goal;
using perfect::Values;
using text::Refusal;

constexpr std::size_t most_keys_in_set = std::size_t{1} << 20;
constexpr double most_steps_to_validate = 2e9;

void require_meaning(const Shape& shape, std::size_t n) {
  if (n == 0) throw Refusal("perfectness for 0 keys says nothing", "Give an n of 1 or more.");
  if (shape.keys < n) {
    throw Refusal(fmt::format("'perfect' needs {} keys here, but the family has only {}", n,
                              text::counted(shape.keys, "key")),
                  "Widen the set of keys, or lower n.")
        .as(text::Fault::Meaningless);
  }
  if (n > most_keys_in_set) {
    throw Refusal(fmt::format("n = {} is past the limit of {} keys in a set", n, most_keys_in_set),
                  "Lower n.");
  }
}

/// One key is always separated, and more keys than buckets never.
PerfectReport by_counting(const Source& source, std::size_t n, Goal goal) {
  PerfectReport report;
  report.method = PerfectMethod::Counting;
  report.verdict = n == 1 ? Verdict::Holds : Verdict::Refuted;
  if (n == 1) {
    if (goal == Goal::AllFailures) report.failing_sets = 0;
    return report;
  }
  report.witness = perfect::confirm(source, first_indices<Integer>(n), true);
  if (goal == Goal::FirstFailure) return report;
  const Integer& keys = source.shape().keys;
  if (std::min(Integer(n), keys - n) * bit_length(keys) <= limits::integer_bits) {
    report.failing_sets = binomial(keys, n);
  } else {
    report.reason = fmt::format("the count is past the limit of {} bits", limits::integer_bits);
  }
  return report;
}

bool is_decided_by_counting(const Shape& shape, std::size_t n) {
  return n == 1 || shape.buckets < n;
}

/// Leaves the report undecided if the work is out of reach.
void enumerate(const Family& family, const Values& values, std::size_t n, Goal goal,
               const Options& options, Ledger& ledger, PerfectReport& report) try {
  perfect::enumerate_sets(values, n, goal, options, ledger);
  if (ledger.shard.count > 1) return;
  const std::string reason = report.reason;
  report = conclude(Family(limit_work(family.source(), lenient_max_work(options))), n, goal,
                    ledger.progress.found);
  if (!report.failing_sets) report.reason = reason;
} catch (const OutOfReach& error) {
  report.reason = error.what();
}

void search(const Source& source, const Values& values, std::size_t n, const Options& options,
            PerfectReport& report) {
  const perfect::SearchResult found = perfect::search_sets(values, n, options);
  report.method = PerfectMethod::Sampling;
  report.sets_tried = found.sets_tried;
  if (found.failure) {
    report.verdict = Verdict::Refuted;
    report.witness = perfect::confirm(source, *found.failure, found.is_first);
  } else if (found.met_unsettled_set) {
    report.reason = fmt::format(
        "a set was found that none of the functions tried separates, and trying all {} on it is "
        "out of reach",
        abbreviate(source.shape().functions));
  } else {
    report.verdict = Verdict::Unrefuted;
  }
}

}  // namespace

PerfectReport check_perfect(const Family& family, std::size_t n, Goal goal, const Options& options,
                            Ledger& ledger) try {
  const std::shared_ptr<const Source> limited = limit_work(family.source(), options.max_work);
  const Source& source = *limited;
  const Shape& shape = source.shape();
  require_meaning(shape, n);
  source.value(0, 0);  // a family that fails at once is bad input, however large it is
  const Values values(source);
  if (approximate(shape.keys) * values.cost(approximate(shape.functions)) <= most_steps_to_validate)
    values.require_valid();
  if (is_decided_by_counting(shape, n)) {
    ledger.settle({});
    return ledger.shard.count > 1 ? PerfectReport() : by_counting(source, n, goal);
  }

  PerfectReport report;
  const bool only_exact =
      options.strategy == Strategy::Exact || options.strategy == Strategy::Enumerate;
  if (options.strategy == Strategy::Proof)
    throw text::Refusal("the prover has no rule for perfectness",
                        "Leave out " + text::option("method") + ".");
  if (options.strategy != Strategy::Sample) {
    enumerate(family, values, n, goal, options, ledger, report);
    if (ledger.shard.count > 1) return report;
    if (report.verdict == Verdict::Undecided && goal == Goal::AllFailures) {
      Ledger of_lesser_goal;
      enumerate(family, values, n, Goal::FirstFailure, options, of_lesser_goal, report);
    }
  }
  if (report.verdict == Verdict::Undecided && !only_exact) {
    const std::shared_ptr<const Source> afresh =
        limit_work(family.source(), lenient_max_work(options));
    search(*afresh, Values(*afresh), n, options, report);
  }
  return report;
} catch (const formula::Overrun& error) {
  PerfectReport report;
  report.reason = error.what();
  return report;
}

PerfectReport conclude(const Family& family, std::size_t n, Goal goal, const PartialResult& found) {
  const Source& source = family.source();
  if (is_decided_by_counting(source.shape(), n)) return by_counting(source, n, goal);
  const bool fails = found.worst.count > 0;
  PerfectReport report;
  report.verdict = fails ? Verdict::Refuted : Verdict::Holds;
  if (fails) report.witness = perfect::confirm(source, found.worst.keys, true);
  if (goal == Goal::AllFailures || !fails) report.failing_sets = found.failures;
  return report;
}

std::string_view to_string(PerfectMethod method) {
  switch (method) {
    case PerfectMethod::Enumeration: return "enumeration";
    case PerfectMethod::Counting: return "counting";
    default: return "sampling";
  }
}

PerfectReport check_perfect(const Family& family, std::size_t n, const Options& options) {
  Ledger ledger;
  return check_perfect(family, n, Goal::FirstFailure, options, ledger);
}

PerfectReport count_unseparated(const Family& family, std::size_t n, const Options& options) {
  Ledger ledger;
  return check_perfect(family, n, Goal::AllFailures, options, ledger);
}

}  // namespace hashproof
