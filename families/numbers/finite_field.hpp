#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "../integer.hpp"

// A number stands for the polynomial over GF(p) whose coefficients are its digits in base p.
namespace hashproof {

struct PrimePower {
  Integer prime;
  std::size_t degree = 1;
};

/// A probable prime counts as a prime. Cost: a root for each prime up to the number's bits.
std::optional<PrimePower> as_prime_power(const Integer& n);

/// The polynomials modulo a monic one. They are a field if is_field() says so.
/// Requires: no operand is negative, and the prime is below 2^32.
struct FiniteField {
  Integer prime;
  Integer modulus;

  /// The operands need not be reduced.
  Integer sum(const Integer& a, const Integer& b) const;
  Integer product(const Integer& a, const Integer& b) const;
  Integer power(const Integer& base, const Integer& exponent) const;

  /// Whether the modulus is irreducible.
  bool is_field() const;
  /// "X^4 + X + 1".
  std::string modulus_text() const;
  /// A sentence that tells a reader how to compute in it.
  std::string description() const;

  std::size_t degree() const;
  Integer order() const;
  bool operator==(const FiniteField&) const = default;
};

/// The field whose polynomial is the least number. Requires: a degree of 2 or more.
FiniteField least_field(const PrimePower& order);

}  // namespace hashproof
