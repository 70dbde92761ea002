#include "fixed_point.hpp"

#include <algorithm>

#include "../../families/numbers/arithmetic.hpp"
#include "../../families/numbers/logarithm.hpp"
#include "../../families/text/diagnostic.hpp"

namespace hashproof::homework {
namespace {

Integer to_places(const Rational& value) {
  return floor_div(value.numerator() << binary_places, value.denominator());
}
Rational from_places(const Integer& value) { return {value, power_of_two(binary_places)}; }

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
  const Integer one = power_of_two(binary_places);
  Integer value = exp_rounded_up(abs(to_places(x)), one, binary_places);
  if (x < 0) value = floor_div(one * one, value);
  // The last digits are noise. Without them e^0 is 1, and a cube root of 8 is 2.
  constexpr std::size_t sure_bits = 320;
  const std::size_t noise = std::max(bit_length(value), sure_bits + 1) - sure_bits;
  return from_places(((value + power_of_two(noise - 1)) >> noise) << noise);
}

Rational logarithm(const Rational& x) {
  if (x <= 0)
    throw text::Refusal("a logarithm or a root needs a number above 0", "Check its sign.");
  return from_places(ln_rounded_up(x.numerator(), binary_places) -
                     ln_rounded_up(x.denominator(), binary_places));
}

}  // namespace hashproof::homework
