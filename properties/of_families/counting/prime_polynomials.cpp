#include "prime_polynomials.hpp"

#include <algorithm>
#include <utility>

#include "../../../families/numbers/arithmetic.hpp"

namespace hashproof::counting {
namespace {

/// Lowest first, with no 0 at the end.
using Coefficients = std::vector<Integer>;

/// Cantor and Zassenhaus's method.
class RootFinder {
 public:
  RootFinder(Integer prime, double& steps) : prime_(std::move(prime)), steps_(&steps) {}

  std::vector<Integer> roots_of(const Coefficients& polynomial) {
    // x^p - x is the product of x - r over all r.
    const Coefficients f = monic(polynomial);
    std::vector<Coefficients> waiting = {common_factor(f, less_power(power(0, prime_, f), 1))};
    std::vector<Integer> roots;
    for (Integer shift = 0; !waiting.empty(); shift += 1) {
      const Coefficients g = std::move(waiting.back());
      waiting.pop_back();
      if (g.size() == 2) roots.push_back(floor_mod(-g[0], prime_));
      if (g.size() <= 2) continue;
      // The roots r for which r + shift is a square go to one factor.
      waiting.push_back(common_factor(g, less_power(power(shift, prime_ >> 1, g), 0)));
      waiting.push_back(divided(g, waiting.back()).first);
    }
    std::ranges::sort(roots);
    return roots;
  }

 private:
  Coefficients reduced(Coefficients f) const {
    for (Integer& coefficient : f) coefficient = floor_mod(coefficient, prime_);
    while (!f.empty() && f.back() == 0) f.pop_back();
    return f;
  }

  Coefficients monic(Coefficients f) const {
    const Integer inverse = bezout(f.back(), prime_);
    for (Integer& coefficient : f) coefficient *= inverse;
    return reduced(std::move(f));
  }

  /// f - x^exponent.
  Coefficients less_power(Coefficients f, std::size_t exponent) const {
    f.resize(std::max(f.size(), exponent + 1));
    f[exponent] -= 1;
    return reduced(std::move(f));
  }

  void charge(std::size_t products) { *steps_ += 200 * static_cast<double>(products); }

  /// The quotient and the remainder. Requires: a monic divisor.
  std::pair<Coefficients, Coefficients> divided(Coefficients f, const Coefficients& divisor) {
    const std::size_t degree = divisor.size() - 1;
    Coefficients quotient(f.size() > degree ? f.size() - degree : 0);
    charge(divisor.size() * (quotient.size() + 1));
    for (std::size_t at = quotient.size(); at-- > 0;) {
      quotient[at] = floor_mod(f[at + degree], prime_);
      for (std::size_t i = 0; i < degree; ++i) f[at + i] -= quotient[at] * divisor[i];
      f.pop_back();
    }
    return {std::move(quotient), reduced(std::move(f))};
  }

  Coefficients product(const Coefficients& a, const Coefficients& b, const Coefficients& modulus) {
    Coefficients sum(a.size() + b.size());
    charge(a.size() * b.size());
    for (std::size_t i = 0; i < a.size(); ++i) {
      for (std::size_t j = 0; j < b.size(); ++j) sum[i + j] += a[i] * b[j];
    }
    return divided(std::move(sum), modulus).second;
  }

  /// (x + shift)^exponent.
  Coefficients power(const Integer& shift, const Integer& exponent, const Coefficients& modulus) {
    Coefficients result = {1};
    for (std::size_t bit = bit_length(exponent); bit-- > 0;) {
      result = product(result, result, modulus);
      if (is_odd(exponent >> bit)) result = product(result, {shift, 1}, modulus);
    }
    return result;
  }

  /// Requires: a monic f.
  Coefficients common_factor(Coefficients f, Coefficients g) {
    while (!g.empty()) {
      g = monic(std::move(g));
      f = divided(std::move(f), g).second;
      std::swap(f, g);
    }
    return f;
  }

  Integer prime_;
  double* steps_;
};

}  // namespace

std::vector<Integer> roots_modulo(const std::vector<Integer>& coefficients, const Integer& prime,
                                  double& steps) {
  return RootFinder(prime, steps).roots_of(coefficients);
}

}  // namespace hashproof::counting
