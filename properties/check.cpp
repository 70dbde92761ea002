#include "check.hpp"

#include <fmt/core.h>

#include "../families/limits.hpp"
#include "../families/numbers/arithmetic.hpp"
#include "../families/text/wording.hpp"
#include "enumerate/enumerate.hpp"
#include "witness.hpp"

namespace hashproof {
namespace {

using text::Refusal;

void require_meaning(const Shape& shape, const Claim& claim, const Event& event) {
  if (event.keys == 0)
    throw Refusal("independence of 0 keys says nothing", "Give a k of 1 or more.");
  if (shape.keys < event.keys) {
    throw Refusal(
        fmt::format("'{}' needs {} keys here, but the family has only {}",
                    to_string(claim.property), event.keys, text::counted(shape.keys, "key")),
        claim.property == Property::Independent ? "Widen the set of keys, or lower k."
                                                : "Widen the set of keys.");
  }
  const std::size_t most_keys = limits::integer_bits / bit_length(shape.buckets);
  if (claim.property == Property::Independent && event.keys > std::max<std::size_t>(most_keys, 2)) {
    throw Refusal(fmt::format("m^k is past the limit of {} bits", limits::integer_bits),
                  "Lower k.");
  }
}

}  // namespace

Report check(const Family& family, const Claim& claim, const Options& options) {
  const Source& source = family.source();
  const Event event(claim);
  require_meaning(source.shape(), claim, event);
  source.value(0, 0);  // a family that fails at once is bad input, however large it is

  Report report;
  try {
    const Worst worst = enumerate(source, event, options);
    report.witness = confirm(source, event, worst);
  } catch (const OutOfReach& error) {
    report.reason = error.what();
    return report;
  }
  report.probability = Rational(report.witness->count, source.shape().functions);
  report.c = *report.probability * event.factor(source.shape().buckets);
  // Equality passes: many families meet their bound exactly.
  report.verdict = *report.c <= claim.bound ? Verdict::Holds : Verdict::Refuted;
  return report;
}

}  // namespace hashproof
