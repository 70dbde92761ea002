#include "wording.hpp"

#include <fmt/core.h>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/text/wording.hpp"
#include "event.hpp"

namespace hashproof {
namespace {

std::string what_happens(const Witness& witness, const Claim& claim) {
  const std::vector<std::string> keys = texts(witness.keys);
  switch (Event(claim).outcome) {
    case Outcome::Collision: return fmt::format("keys {} collide", text::listed(keys));
    case Outcome::Buckets:
      return fmt::format(
          fmt::runtime(keys.size() == 1 ? "key {} goes to bucket {}" : "keys {} go to buckets {}"),
          text::listed(keys), text::listed(texts(witness.buckets)));
    case Outcome::Least:
      return fmt::format("key {} has the strictly least value among {}", witness.least->to_string(),
                         text::listed(keys));
    case Outcome::Xor:
      return fmt::format("h({}) xor h({}) = {}", keys[0], keys[1], witness.difference->to_string());
    default:
      return fmt::format("h({}) - h({}) = {} modulo m", keys[0], keys[1],
                         witness.difference->to_string());
  }
}

}  // namespace

Claim witnessed(const Report& report, Claim claim) {
  if (report.sample) claim.property = report.sample->witness_property.value_or(claim.property);
  return claim;
}

std::string adjective(const Claim& claim) {
  if (claim.property == Property::Strong) return "strongly universal";
  if (claim.property == Property::Independent) return fmt::format("{}-independent", claim.k);
  if (claim.property == Property::MinWise) return "min-wise for " + text::counted(claim.k, "key");
  return std::string(to_string(claim.property));
}

std::string describe(const Report& report, const Family& family, const Claim& claim) {
  const Witness& witness = *report.witness;
  if (witness.count == 0 && !report.sample && witness.least)
    return "no key ever has the strictly least value";
  if (witness.count == 0 && !report.sample)
    return claim.keys.empty() ? "no two keys ever collide" : "these keys never collide";
  const bool is_measured = report.sample && report.sample->draws;
  return fmt::format("{} under {} of {}", what_happens(witness, witnessed(report, claim)),
                     abbreviate(witness.count),
                     is_measured ? text::counted(*report.sample->draws, "freshly drawn function")
                                 : text::counted(family.function_count(), "function"));
}

}  // namespace hashproof
