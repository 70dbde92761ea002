#include "decimal.hpp"

#include <fmt/core.h>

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

std::string rounded(double steps) {
  if (!(steps < 1e300)) return "more than 1e300";
  const double exponent = std::floor(std::log10(std::max(steps, 1.0)));
  return fmt::format("{:.2g}e{}", std::floor(10 * steps / std::pow(10, exponent)) / 10,
                     static_cast<int>(exponent));
}

}  // namespace hashproof
