#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "../integer.hpp"

// Integer operations beyond the ring. Negative numbers behave as in Python.
namespace hashproof {

__extension__ using Uint128 = unsigned __int128;

/// Digits in a base from 2 to 16, with no sign or prefix.
std::optional<Integer> parse_digits(std::string_view digits, unsigned base);

/// Requires: divisor != 0.
Integer floor_div(const Integer& dividend, const Integer& divisor);
Integer floor_mod(const Integer& dividend, const Integer& divisor);
Integer ceil_div(const Integer& dividend, const Integer& divisor);

Integer operator~(const Integer& value);
Integer operator&(const Integer& a, const Integer& b);
Integer operator|(const Integer& a, const Integer& b);
Integer operator^(const Integer& a, const Integer& b);
Integer operator<<(const Integer& value, std::size_t count);
Integer operator>>(const Integer& value, std::size_t count);

Integer abs(const Integer& value);
Integer gcd(const Integer& a, const Integer& b);
/// x with a*x = gcd(a, modulus) modulo the modulus. Requires: modulus >= 1.
Integer bezout(const Integer& a, const Integer& modulus);
Integer pow(Integer base, std::uint64_t exponent);
Integer power_of_two(std::size_t exponent);
bool is_power_of_two(const Integer& value);
bool is_odd(const Integer& value);

/// The value modulo 2^count.
Integer low_bits(const Integer& value, std::size_t count);

/// Bits in the magnitude; 0 for zero.
std::size_t bit_length(const Integer& value);

/// These require operands that are not negative.
std::size_t popcount(const Integer& value);
Integer floor_root(const Integer& value, std::size_t degree);
inline Integer floor_sqrt(const Integer& value) { return floor_root(value, 2); }
Integer pow_mod(const Integer& base, const Integer& exponent, const Integer& modulus);
Integer carryless_product(const Integer& a, const Integer& b);
Integer carryless_remainder(Integer value, const Integer& polynomial);

/// The value modulo 2^128, and modulo 2^64.
Uint128 wrap128(const Integer& value);
inline std::uint64_t wrap64(const Integer& value) {
  return static_cast<std::uint64_t>(wrap128(value));
}
Integer from_uint128(Uint128 value);

/// For estimates and display only. Saturates at 10^300.
double approximate(const Integer& value);

/// The number in full if it is short, else rounded as in "about 1.8e19".
std::string abbreviate(const Integer& value);

}  // namespace hashproof
