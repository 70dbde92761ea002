#include "event.hpp"

#include <algorithm>
#include <array>

#include "../../../families/numbers/arithmetic.hpp"

namespace hashproof {
namespace {

constexpr auto all = std::to_array<PropertyInfo>({
    {Property::Universal, "universal", Outcome::Collision, 2, "Pr[h(x) = h(y)] <= c/m"},
    {Property::Strong, "strong", Outcome::Buckets, 2, "Pr[h(x) = i and h(y) = j] <= c/m^2"},
    {Property::Independent, "independent", Outcome::Buckets, 0,
     "Pr[h(x1) = i1 and ... and h(xk) = ik] <= c/m^k"},
    {Property::Uniform, "uniform", Outcome::Buckets, 1, "Pr[h(x) = i] <= c/m"},
    {Property::XorUniversal, "xor-universal", Outcome::Xor, 2, "Pr[h(x) xor h(y) = d] <= c/m"},
    {Property::DeltaUniversal, "delta-universal", Outcome::Difference, 2,
     "Pr[h(x) - h(y) = d modulo m] <= c/m"},
    {Property::MinWise, "min-wise", Outcome::Least, 0,
     "Pr[h(x1) < h(x2) and ... and h(x1) < h(xk)] <= c/k"},
});

}  // namespace

std::span<const PropertyInfo> properties() { return all; }

bool takes_k(Property property) {
  return std::ranges::find(all, property, &PropertyInfo::property)->keys == 0;
}

Event::Event(const Claim& claim) {
  const PropertyInfo& info = *std::ranges::find(all, claim.property, &PropertyInfo::property);
  outcome = info.outcome;
  keys = info.keys == 0 ? claim.k : info.keys;
}

bool Event::has_meaning(formula::Subtraction subtraction) const {
  if (outcome == Outcome::Difference) return subtraction == formula::Subtraction::OfNumbers;
  return outcome != Outcome::Xor || subtraction != formula::Subtraction::Other;
}

Integer Event::factor(const Integer& buckets) const {
  if (outcome == Outcome::Least) return keys;
  return outcome == Outcome::Buckets ? pow(buckets, keys) : buckets;
}

std::vector<Integer> Event::outcome_of(const std::vector<Integer>& values,
                                       const Integer& buckets) const {
  switch (outcome) {
    case Outcome::Collision: return values[0] == values[1] ? std::vector<Integer>() : values;
    case Outcome::Xor: return {values[0] ^ values[1]};
    case Outcome::Difference: return {floor_mod(values[0] - values[1], buckets)};
    case Outcome::Least: {
      const auto least = std::ranges::min_element(values);
      if (std::ranges::count(values, *least) > 1) return {};
      return {Integer(least - values.begin())};
    }
    default: return values;
  }
}

}  // namespace hashproof
