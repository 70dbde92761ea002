#include "decimal.hpp"

#include <algorithm>
#include <cmath>

#include "arithmetic.hpp"

namespace hashproof {

double to_double(const Rational& value) {
  // Dividing first keeps 64 bits, whatever the size of the parts.
  const auto scale = static_cast<int>(bit_length(value.denominator())) -
                     static_cast<int>(bit_length(value.numerator())) + 64;
  const Integer scaled = scale >= 0 ? value.numerator() << static_cast<std::size_t>(scale)
                                    : value.numerator() >> static_cast<std::size_t>(-scale);
  return std::clamp(std::ldexp(approximate(floor_div(scaled, value.denominator())), -scale), -1e300,
                    1e300);
}

}  // namespace hashproof
