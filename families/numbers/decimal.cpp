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

namespace {

/// In hundredths, of a positive number.
double logarithm_of(const Rational& value) {
  const std::size_t above = bit_length(value.numerator());
  const std::size_t below = bit_length(value.denominator());
  const Rational mantissa = value * Rational(power_of_two(below), power_of_two(above));
  return 100 *
         (static_cast<double>(above) - static_cast<double>(below) + std::log2(to_double(mantissa)));
}

}  // namespace

std::string nearest_power_of_two(const Rational& value) {
  return fmt::format("2^{}", (std::round(logarithm_of(value)) / 100) + 0.0);
}

std::string power_of_two_above(const Rational& value) {
  // The margin is for the rounding of the logarithm.
  return fmt::format("2^{}", std::ceil(logarithm_of(value) + 1e-6) / 100);
}

std::string approximately(const Rational& value) {
  const double decimal = to_double(value);
  const bool is_far = value > 0 && (decimal < 1e-6 || decimal > 1e9);
  return is_far ? "about " + nearest_power_of_two(value) : fmt::format("about {:.4g}", decimal);
}

std::string as_probability(const Rational& value) {
  constexpr std::size_t longest_exact = 256;
  if (value == 0 || value >= Rational(1, 100'000))
    return bit_length(value.denominator()) <= longest_exact ? value.to_string()
                                                            : approximately(value);
  const bool is_power = value.numerator() == 1 && is_power_of_two(value.denominator());
  return (is_power ? "" : "about ") + nearest_power_of_two(value);
}

std::string rounded(double steps) {
  if (!(steps < 1e300)) return "more than 1e300";
  const double exponent = std::floor(std::log10(std::max(steps, 1.0)));
  return fmt::format("{:.2g}e{}", std::floor(10 * steps / std::pow(10, exponent)) / 10,
                     static_cast<int>(exponent));
}

}  // namespace hashproof
