#include "bounds.hpp"

#include <boost/math/distributions/binomial.hpp>
#include <boost/math/special_functions/gamma.hpp>
#include <cmath>

#include "../../../families/numbers/arithmetic.hpp"

// Boost.Math is slow to compile, so only this file includes it.
namespace hashproof::sampling {
namespace {

using Binomial = boost::math::binomial_distribution<double>;
constexpr double margin = 1e-6;

Rational to_four_digits(double value, bool rounds_up) {
  if (value <= 0) return 0;
  const auto places = static_cast<std::uint64_t>(3 - std::floor(std::log10(value)));
  const double scaled = value * std::pow(10.0, static_cast<double>(places));
  return {static_cast<std::int64_t>(rounds_up ? std::ceil(scaled) : std::floor(scaled)),
          pow(10, places)};
}

}  // namespace

Rational lower_bound(std::uint64_t hits, std::uint64_t draws, double error) {
  const double bound =
      Binomial::find_lower_bound_on_p(static_cast<double>(draws), static_cast<double>(hits), error);
  return to_four_digits(bound * (1 - margin), false);
}

Rational upper_bound(std::uint64_t hits, std::uint64_t draws, double error) {
  const double bound =
      Binomial::find_upper_bound_on_p(static_cast<double>(draws), static_cast<double>(hits), error);
  return std::min(to_four_digits(bound * (1 + margin), true), Rational(1));
}

std::uint64_t beyond_chance(std::uint64_t draws, const Rational& allowed, double error) {
  std::uint64_t low = 1;
  for (std::uint64_t high = draws + 1; low < high;) {
    const std::uint64_t middle = (low + high) / 2;
    if (lower_bound(middle, draws, error) > allowed) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

double chi_squared_tail(double statistic, double degrees) {
  return statistic <= 0 ? 1 : boost::math::gamma_q(degrees / 2, statistic / 2);
}

}  // namespace hashproof::sampling
