#include "primes.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "arithmetic.hpp"

namespace hashproof {
namespace {

constexpr std::array<int, 13> bases = {2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41};
constexpr std::size_t longest_tested = 4096;

// The least composite that passes Miller-Rabin to all of `bases` (Sorenson and Webster).
Integer first_pseudoprime() { return Integer(1287836182261) * Integer(2575672364521); }

bool passes_miller_rabin(const Integer& n, int base) {
  const Integer minus_one = n - 1;
  const std::size_t twos = bit_length(minus_one & -minus_one) - 1;
  Integer power = pow_mod(base, minus_one >> twos, n);
  if (power == 1) return true;
  for (std::size_t i = 0; i < twos; ++i) {
    if (power == minus_one) return true;
    power = floor_mod(power * power, n);
  }
  return false;
}

bool passes_lucas_lehmer(const Integer& mersenne) {
  const std::size_t exponent = bit_length(mersenne);
  if (primality(exponent) != Primality::Prime) return false;
  Integer term = 4;
  for (std::size_t i = 2; i < exponent; ++i) term = floor_mod(term * term - 2, mersenne);
  return term == 0;
}

std::vector<std::uint32_t> sieve(std::size_t end) {
  std::vector<bool> crossed(end);
  std::vector<std::uint32_t> primes;
  for (std::size_t n = 2; n < end; ++n) {
    if (crossed[n]) continue;
    primes.push_back(static_cast<std::uint32_t>(n));
    for (std::size_t multiple = n * n; multiple < end; multiple += n) crossed[multiple] = true;
  }
  return primes;
}

}  // namespace

Primality primality(const Integer& n) {
  if (n < 2) return Primality::NotPrime;
  for (const int base : bases) {
    if (floor_mod(n, base) == 0) return n == base ? Primality::Prime : Primality::NotPrime;
  }
  if (n < 43 * 43) return Primality::Prime;
  if (bit_length(n) > longest_tested) return Primality::Unknown;
  if (is_power_of_two(n + 1)) {
    return passes_lucas_lehmer(n) ? Primality::Prime : Primality::NotPrime;
  }
  if (!std::ranges::all_of(bases, [&](int base) { return passes_miller_rabin(n, base); })) {
    return Primality::NotPrime;
  }
  return n < first_pseudoprime() ? Primality::Prime : Primality::Unknown;
}

std::uint64_t primality_cost(const Integer& n) {
  const std::uint64_t bits = bit_length(n);
  const std::uint64_t words = (bits / 64) + 1;
  return bits > longest_tested ? bases.size() * words : bits * words * words;
}

std::uint32_t nth_prime(std::size_t rank) {
  // The short list spares small checks the time of the long sieve.
  static const std::vector<std::uint32_t> few = sieve(4096);
  if (rank <= few.size()) return few[rank - 1];
  static const std::vector<std::uint32_t> many = sieve(std::size_t{1} << 20);
  return many[rank - 1];
}

}  // namespace hashproof
