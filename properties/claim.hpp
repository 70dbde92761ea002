#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "../families/key.hpp"
#include "../families/rational.hpp"

namespace hashproof {

/// Each bounds the probability of an event at distinct keys, with m buckets and a constant c.
enum class Property : std::uint8_t {
  Universal,       // Pr[h(x) = h(y)] <= c/m
  Strong,          // Pr[h(x) = i and h(y) = j] <= c/m^2
  Independent,     // Pr[h(x1) = i1 and ... and h(xk) = ik] <= c/m^k
  Uniform,         // Pr[h(x) = i] <= c/m
  XorUniversal,    // Pr[h(x) xor h(y) = d] <= c/m
  DeltaUniversal,  // Pr[h(x) - h(y) = d modulo m] <= c/m
  MinWise,         // Pr[h(x1) < h(x2) and ... and h(x1) < h(xk)] <= c/k
};

struct Claim {
  Property property = Property::Universal;
  /// The c that is claimed.
  Rational bound = 1;
  /// The number of keys, for Independent and MinWise only.
  std::size_t k = 2;
  /// If there are any, the claim is only about these keys.
  std::vector<Key> keys = {};
};

/// As the command line spells it: "universal", "xor-universal".
std::string_view to_string(Property property);

/// Throws InvalidInput for an unknown name, for "2-universal", which has three meanings, and for a
/// name such as "3-independent", whose k would be lost.
Property parse_property(std::string_view name);

}  // namespace hashproof
