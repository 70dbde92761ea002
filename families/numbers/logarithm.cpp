#include "logarithm.hpp"

#include "arithmetic.hpp"

namespace hashproof {
namespace {

/// 2^places * ln((whole + part) / (whole - part)) from above. Requires: 0 <= 3 * part <= whole.
Integer log_series(const Integer& part, const Integer& whole, std::size_t places) {
  if (part == 0) return 0;
  const Integer part_squared = part * part;
  const Integer whole_squared = whole * whole;
  Integer sum;
  Integer power = ceil_div(part << places, whole);
  for (std::uint64_t odd = 1; power > 1; odd += 2) {
    sum += ceil_div(power, odd);
    power = ceil_div(power * part_squared, whole_squared);
  }
  return 2 * (sum + 2);  // the terms left shrink ninefold from at most 1
}

}  // namespace

Integer ln_rounded_up(const Integer& n, std::size_t places) {
  const std::size_t twos = bit_length(n) - 1;
  const Integer below = power_of_two(twos);
  return (twos * log_series(1, 3, places)) + log_series(n - below, n + below, places);
}

Integer exp_rounded_up(const Integer& numerator, const Integer& denominator, std::size_t places) {
  const std::uint64_t exponent = wrap64(ceil_div(numerator, denominator));
  // From the term 2 * exponent on, each is at most half the last, so all the rest is at most 2.
  Integer sum = 2;
  Integer term = power_of_two(places);
  for (std::uint64_t k = 1; term > 1 || k <= 2 * exponent; ++k) {
    sum += term;
    term = ceil_div(term * numerator, denominator * k);
  }
  return sum;
}

}  // namespace hashproof
