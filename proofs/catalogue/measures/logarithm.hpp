#pragma once

#include <cstdint>

#include "../../../families/rational.hpp"

// Fractions on either side of a logarithm, so that an inequality with one is decided exactly.
namespace hashproof::catalogue {

/// Both are within 10^-8 of ln n, and 0 at n = 1. Requires: 1 <= n < 2^62.
Rational ln_from_below(std::uint64_t n);
Rational ln_from_above(std::uint64_t n);

}  // namespace hashproof::catalogue
