#pragma once

#include <vector>

#include "../integer.hpp"

// Proofs that a number is prime, and that a polynomial over GF(2) is irreducible.
namespace hashproof {

/// Pocklington's criterion: n is prime if the full powers of some primes q in n - 1 multiply to
/// more than sqrt(n) - 1, and each q has a base a with a^(n-1) = 1 and gcd(a^((n-1)/q) - 1, n) = 1.
struct PrimeCertificate {
  struct Factor {
    Integer prime;
    Integer base;
    bool operator==(const Factor&) const = default;
  };
  Integer prime;
  std::vector<Factor> factors;
  bool operator==(const PrimeCertificate&) const = default;
};

/// Whether n is proven prime: by trial division below 2^32, by the Lucas-Lehmer test for a Mersenne
/// number, or by one of the certificates, whose factors are proven in the same way.
bool is_certified_prime(const Integer& n, const std::vector<PrimeCertificate>& certificates);

/// Adds what is_certified_prime() needs for n, if it can be found with bounded work.
void find_certificates(const Integer& n, std::vector<PrimeCertificate>& certificates);

/// A divisor above 1 and below n, or 0 if a little work finds none.
Integer find_divisor(const Integer& n);

/// For the polynomial whose coefficients are the bits. False past a degree of 2,048.
bool is_irreducible(const Integer& polynomial);

}  // namespace hashproof
