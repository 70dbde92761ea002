#include "check.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../families/limits.hpp"
#include "../families/numbers/arithmetic.hpp"
#include "../families/question.hpp"
#include "../families/text/wording.hpp"
#include "counting/count.hpp"
#include "enumerate/enumerate.hpp"
#include "sampling/sample.hpp"
#include "symmetry/symmetry.hpp"
#include "witness.hpp"
#include "workers.hpp"

namespace hashproof {
namespace {

using text::Refusal;

void require_meaning(const Shape& shape, const Claim& claim, const Event& event) {
  if (event.keys == 0)
    throw Refusal("independence of 0 keys says nothing", "Give a k of 1 or more.");
  if (shape.keys < event.keys) {
    const std::string more = claim.keys.empty() ? "Widen the set of keys" : "Give more keys";
    throw Refusal(
        fmt::format("'{}' needs {} keys here, but there {} only {}", to_string(claim.property),
                    event.keys, shape.keys == 1 ? "is" : "are", text::counted(shape.keys, "key")),
        more + (claim.property == Property::Independent ? ", or lower k." : "."));
  }
  const std::size_t most_keys = limits::integer_bits / bit_length(shape.buckets);
  if (claim.property == Property::Independent && event.keys > std::max<std::size_t>(most_keys, 2)) {
    throw Refusal(fmt::format("m^k is past the limit of {} bits", limits::integer_bits),
                  "Lower k.");
  }
}

/// The family on the claim's keys.
std::shared_ptr<const Source> on_keys(const Source& source, const std::vector<Key>& keys) {
  std::vector<Integer> indices;
  indices.reserve(keys.size());
  for (const Key& key : keys) indices.push_back(index_of_key(source, formula::Value::of_key(key)));
  std::ranges::sort(indices);
  if (const auto repeat = std::ranges::adjacent_find(indices); repeat != indices.end()) {
    throw Refusal(fmt::format("the key {} is given twice", source.key(*repeat).to_string()),
                  "A claim is about distinct keys.");
  }
  std::vector<formula::Value> members;
  members.reserve(indices.size());
  for (const Integer& index : indices) members.push_back(source.key_space().at(index));
  return source.restricted(std::move(members), std::nullopt);
}

struct Exact {
  Worst worst;
  Method method;
  std::string reason;
};

/// Takes the cheapest exact method that applies. Throws OutOfReach.
Exact exactly(const Source& source, const Event& event, const Options& options) {
  constexpr double not_worth_avoiding = 1e8;
  const Enumeration enumeration(source, event);
  const double steps = enumeration.steps();
  if (options.strategy != Strategy::Enumerate &&
      steps > std::min(not_worth_avoiding, options.max_work)) {
    const std::string instead = fmt::format("enumeration would take {} steps", rounded(steps));
    if (std::optional<Worst> worst = counting::count_family(source, event)) {
      return {std::move(*worst), Method::Counting,
              "the formula is linear in its parameters; " + instead};
    }
    if (const auto symmetry = symmetry::find_symmetry(source, event, options)) {
      return {symmetry->enumeration.run(options), Method::Symmetry,
              fmt::format("the family is unchanged if you {}; {}",
                          text::listed(symmetry->maps, "or"), instead)};
    }
  }
  source.require_counted();
  return {enumeration.run(options), Method::Enumeration,
          fmt::format("counting every case takes {} steps", rounded(steps))};
}

Report decide(const Source& source, const Claim& claim, const Event& event,
              const Options& options) {
  std::string reason = "it was asked for";
  try {
    if (options.strategy != Strategy::Sample) {
      const Exact exact = exactly(source, event, options);
      Report report;
      report.method = exact.method;
      report.reason = exact.reason;
      report.witness = confirm(source, event, exact.worst);
      report.probability = Rational(exact.worst.count, source.shape().functions);
      report.c = *report.probability * event.factor(source.shape().buckets);
      // Equality passes: many families meet their bound exactly.
      report.verdict = *report.c <= claim.bound ? Verdict::Holds : Verdict::Refuted;
      return report;
    }
  } catch (const OutOfReach& error) {
    if (options.strategy != Strategy::Auto) throw;
    reason = error.what();
  }
  Report report = sampling::sample(source, event, claim.bound, options);
  report.reason = reason;
  return report;
}

}  // namespace

Report check(const Family& family, const Claim& claim, const Options& options) try {
  const std::shared_ptr<const Source> part =
      claim.keys.empty() ? nullptr : on_keys(family.source(), claim.keys);
  const Source& source = part ? *part : family.source();
  const Event event(claim);
  require_meaning(source.shape(), claim, event);
  // A family that fails at once is bad input, however large it is.
  if (family.is_counted()) source.value(0, 0);
  return decide(source, claim, event, options);
} catch (const OutOfReach& error) {
  Report report;
  report.reason = error.what();
  return report;
}

}  // namespace hashproof
