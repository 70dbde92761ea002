#include "finite_field.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <vector>

#include "arithmetic.hpp"
#include "certificate.hpp"
#include "primes.hpp"

namespace hashproof {
namespace {

/// Lowest first.
using Coefficients = std::vector<std::uint64_t>;

Coefficients coefficients_of(Integer number, const Integer& prime) {
  Coefficients digits;
  for (; number > 0; number = floor_div(number, prime))
    digits.push_back(wrap64(floor_mod(number, prime)));
  return digits;
}

Integer reduced_number(Coefficients digits, const FiniteField& ring) {
  const std::uint64_t p = wrap64(ring.prime);
  const Coefficients modulus = coefficients_of(ring.modulus, ring.prime);
  for (; digits.size() >= modulus.size(); digits.pop_back()) {
    const std::uint64_t times = p - digits.back();
    const std::size_t shift = digits.size() - modulus.size();
    // Each number is at most p < 2^32, so a product and a summand fit.
    for (std::size_t i = 0; i < modulus.size(); ++i)
      digits[shift + i] = (digits[shift + i] + (times * modulus[i])) % p;
  }
  Integer number;
  for (std::size_t i = digits.size(); i-- > 0;) number = number * ring.prime + digits[i];
  return number;
}

/// Whether some X^degree + c is irreducible.
bool has_irreducible_binomial(const PrimePower& order) {
  const Integer units = order.prime - 1;
  return pow_mod(units, order.degree, order.degree) == 0 &&
         (order.degree % 4 != 0 || floor_mod(units, 4) == 0);
}

/// Most candidates fail this, which is far quicker than a full test.
bool has_no_short_factor(const Integer& binary) {
  constexpr int short_end = 128;
  for (Integer factor = 2; factor < short_end && factor < binary; factor += 1) {
    if (carryless_remainder(binary, factor) == 0) return false;
  }
  return true;
}

}  // namespace

std::optional<PrimePower> as_prime_power(const Integer& n) {
  if (n < 2) return std::nullopt;
  if (is_power_of_two(n)) return PrimePower{2, bit_length(n) - 1};
  if (primality(n) != Primality::NotPrime) return PrimePower{n, 1};
  for (std::size_t rank = 1; nth_prime(rank) < bit_length(n); ++rank) {
    const Integer root = floor_root(n, nth_prime(rank));
    if (pow(root, nth_prime(rank)) != n) continue;
    std::optional<PrimePower> inner = as_prime_power(root);
    if (inner) inner->degree *= nth_prime(rank);
    return inner;
  }
  return std::nullopt;
}

Integer FiniteField::sum(const Integer& a, const Integer& b) const {
  if (prime == 2) return carryless_remainder(a ^ b, modulus);
  Coefficients total = coefficients_of(std::max(a, b), prime);
  const Coefficients shorter = coefficients_of(std::min(a, b), prime);
  for (std::size_t i = 0; i < shorter.size(); ++i)
    total[i] = (total[i] + shorter[i]) % wrap64(prime);
  return reduced_number(std::move(total), *this);
}

Integer FiniteField::product(const Integer& a, const Integer& b) const {
  if (prime == 2) return carryless_remainder(carryless_product(a, b), modulus);
  const std::uint64_t p = wrap64(prime);
  const Coefficients left = coefficients_of(a, prime);
  const Coefficients right = coefficients_of(b, prime);
  Coefficients total(left.size() + right.size());
  for (std::size_t i = 0; i < left.size(); ++i) {
    for (std::size_t j = 0; j < right.size(); ++j)
      total[i + j] = (total[i + j] + (left[i] * right[j])) % p;
  }
  return reduced_number(std::move(total), *this);
}

Integer FiniteField::power(const Integer& base, const Integer& exponent) const {
  Integer result = 1;
  for (std::size_t bit = bit_length(exponent); bit-- > 0;) {
    result = product(result, result);
    if (is_odd(exponent >> bit)) result = product(result, base);
  }
  return result;
}

// Rabin's test. Once X^q = X, the ring is a product of subfields of GF(q), in which u is a unit
// just if u^(q - 1) = 1. That stands for the greatest common divisor.
bool FiniteField::is_field() const {
  if (prime == 2) return has_no_short_factor(modulus) && is_irreducible(modulus);
  const Integer x = sum(prime, 0);
  if (power(x, order()) != x) return false;
  for (std::size_t part = 1; part < degree(); ++part) {
    if (degree() % part != 0) continue;
    const Integer difference = sum(power(x, pow(prime, part)), product(x, prime - 1));
    if (power(difference, order() - 1) != 1) return false;
  }
  return true;
}

std::string FiniteField::modulus_text() const {
  const Coefficients digits = coefficients_of(modulus, prime);
  std::string text;
  for (std::size_t i = digits.size(); i-- > 0;) {
    if (digits[i] == 0) continue;
    if (!text.empty()) text += " + ";
    if (digits[i] > 1 || i == 0) text += std::to_string(digits[i]);
    if (i > 0) text += i == 1 ? "X" : fmt::format("X^{}", i);
  }
  return text;
}

std::string FiniteField::description() const {
  return fmt::format(
      "in GF({0}^{1}), the digits of a number in base {0} are a polynomial modulo {2}",
      prime.to_string(), degree(), modulus_text());
}

std::size_t FiniteField::degree() const { return coefficients_of(modulus, prime).size() - 1; }

Integer FiniteField::order() const { return pow(prime, degree()); }

FiniteField least_field(const PrimePower& order) {
  FiniteField ring = {order.prime, pow(order.prime, order.degree)};
  if (!has_irreducible_binomial(order)) ring.modulus += order.prime;
  while (!ring.is_field()) ring.modulus += 1;
  return ring;
}

}  // namespace hashproof
