#include "fixed_point.hpp"

#include <algorithm>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/text/diagnostic.hpp"

namespace hashproof::homework {
namespace {

Integer to_places(const Rational& value) {
  return floor_div(value.numerator() << binary_places, value.denominator());
}
Rational from_places(const Integer& value) { return {value, power_of_two(binary_places)}; }

/// -ln(1 - x) as the sum of x^k/k. Requires: 0 <= x <= 1/2.
Integer log_series(const Integer& x) {
  Integer sum;
  std::size_t k = 1;
  for (Integer power = x; power > 0; power = power * x >> binary_places)
    sum += floor_div(power, k++);
  return sum;
}

}  // namespace

bool is_short_power(const Rational& base, const Integer& exponent) {
  return exponent * std::max(bit_length(base.numerator()), bit_length(base.denominator())) <=
         most_exact_bits;
}

Rational raised(const Rational& base, std::uint64_t exponent) {
  if (is_short_power(base, exponent))
    return {pow(base.numerator(), exponent), pow(base.denominator(), exponent)};
  Integer result = power_of_two(binary_places);
  for (Integer square = to_places(base); exponent > 0;
       exponent /= 2, square = square * square >> binary_places) {
    if (exponent % 2 == 1) result = result * square >> binary_places;
  }
  return from_places(result);
}

Rational exponential(const Rational& x) {
  if (x > 128) throw text::Refusal("a power is too large", "Use smaller numbers.");
  if (x < -Integer(binary_places)) return 0;
  // (1 + x/N)^N with N = 2^250.
  constexpr std::size_t halvings = 250;
  Integer value = power_of_two(binary_places) + (to_places(x) >> halvings);
  for (std::size_t step = 0; step < halvings; ++step) value = value * value >> binary_places;
  return from_places(value);
}

Rational logarithm(const Rational& x) {
  if (x <= 0)
    throw text::Refusal("a logarithm or a root needs a number above 0", "Check its sign.");
  // x = 2^(up - down) * rest with 1/2 < rest <= 1, so that the logarithm of 8 is three of 2.
  std::size_t up = bit_length(x.numerator()) + 1;
  const std::size_t down = bit_length(x.denominator());
  const Integer one = power_of_two(binary_places);
  Integer rest = to_places({x.numerator() << down, x.denominator() << up});
  for (; 2 * rest <= one; --up) rest *= 2;
  return from_places((Integer(up) - down) * log_series(one >> 1) - log_series(one - rest));
}

}  // namespace hashproof::homework
