#include "logarithm.hpp"

#include <bit>

#include "../../../families/numbers/arithmetic.hpp"

namespace hashproof::catalogue {
namespace {

constexpr int working_bits = 56;
constexpr int kept_bits = 28;

/// 2^56 ln((whole + part)/(whole - part)), too small by less than 2^8.
/// Requires: 3 part <= whole < 2^63, so that each term is a ninth of the last or less.
std::uint64_t log_of_ratio(std::uint64_t part, std::uint64_t whole) {
  const Uint128 ratio = (Uint128{part} << working_bits) / whole;
  const Uint128 square = (ratio * ratio) >> working_bits;
  std::uint64_t sum = 0;
  auto power = static_cast<std::uint64_t>(ratio);
  for (std::uint64_t odd = 1; power > 0; odd += 2) {
    sum += power / odd;
    power = static_cast<std::uint64_t>((power * square) >> working_bits);
  }
  return 2 * sum;
}

/// 2^28 ln n, too small by less than 2.
std::uint64_t scaled_log(std::uint64_t n) {
  static const std::uint64_t log_of_two = log_of_ratio(1, 3);
  const std::uint64_t power = std::bit_floor(n);
  const auto twos = static_cast<std::uint64_t>(std::countr_zero(power));
  return ((twos * log_of_two) + log_of_ratio(n - power, n + power)) >> (working_bits - kept_bits);
}

}  // namespace

Rational ln_from_below(std::uint64_t n) { return {scaled_log(n), 1 << kept_bits}; }

Rational ln_from_above(std::uint64_t n) {
  return n == 1 ? 0 : Rational(scaled_log(n) + 2, 1 << kept_bits);
}

}  // namespace hashproof::catalogue
