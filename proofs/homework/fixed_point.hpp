#pragma once

#include "../../families/rational.hpp"

// A fraction is exact while it is short enough for a student to type as a formula. Past that, and
// for e^x and ln x, it is cut to 512 binary places, which leaves far more right decimals than the
// 40 that a sheet may ask for.
namespace hashproof::homework {

inline constexpr std::size_t binary_places = 512;
inline constexpr std::size_t most_exact_bits = std::size_t{1} << 14;

/// Whether base^exponent stays exact. Requires: exponent >= 0.
bool is_short_power(const Rational& base, const Integer& exponent);

/// Requires: 0 <= base <= 1.
Rational raised(const Rational& base, std::uint64_t exponent);

/// Throws text::Refusal above 128.
Rational exponential(const Rational& x);

/// Throws text::Refusal unless x > 0.
Rational logarithm(const Rational& x);

}  // namespace hashproof::homework
