#include "certificate.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "arithmetic.hpp"
#include "primes.hpp"

namespace hashproof {
namespace {

bool has_no_small_divisor(std::uint64_t n) {
  for (std::uint64_t divisor = 2; divisor * divisor <= n; ++divisor) {
    if (n % divisor == 0) return false;
  }
  return true;
}

/// Whether it shows its number prime, if its factors are.
bool meets_criterion(const PrimeCertificate& certificate) {
  const Integer& n = certificate.prime;
  Integer unfactored = n - 1;
  for (const auto& [prime, base] : certificate.factors) {
    if (prime < 2 || base < 2 || base >= n || floor_mod(unfactored, prime) != 0) return false;
    while (floor_mod(unfactored, prime) == 0) unfactored = floor_div(unfactored, prime);
    const Integer power = pow_mod(base, floor_div(n - 1, prime), n);
    if (pow_mod(power, prime, n) != 1 || gcd(power - 1, n) != 1) return false;
  }
  // Every prime divisor of n is 1 modulo the factored part.
  const Integer least_divisor = floor_div(n - 1, unfactored) + 1;
  return least_divisor * least_divisor > n;
}

Integer carryless_gcd(Integer a, Integer b) {
  while (b != 0) a = std::exchange(b, carryless_remainder(a, b));
  return a;
}

}  // namespace

bool is_certified_prime(const Integer& n, const std::vector<PrimeCertificate>& certificates) {
  constexpr std::size_t longest = 4096;
  std::set<Integer> open = {n};
  // The largest first, so that each number is tested once.
  while (!open.empty()) {
    const Integer next = open.extract(std::prev(open.end())).value();
    if (next < 2 || bit_length(next) > longest) return false;
    const auto certificate = std::ranges::find(certificates, next, &PrimeCertificate::prime);
    if (certificate != certificates.end()) {
      if (!meets_criterion(*certificate)) return false;
      for (const PrimeCertificate::Factor& factor : certificate->factors) open.insert(factor.prime);
    } else if (bit_length(next) <= 32
                   ? !has_no_small_divisor(wrap64(next))
                   : !is_power_of_two(next + 1) || primality(next) != Primality::Prime) {
      return false;
    }
  }
  return true;
}

bool is_irreducible(const Integer& polynomial) {
  constexpr std::size_t highest_degree = 2048;
  const std::size_t degree = bit_length(polynomial) - 1;
  if (polynomial < 2 || degree > highest_degree) return false;
  // Rabin's test. t^(2^i) - t is the product of the irreducibles whose degree divides i.
  const Integer t = carryless_remainder(2, polynomial);
  Integer power = t;
  for (std::size_t i = 1; i <= degree; ++i) {
    power = carryless_remainder(carryless_product(power, power), polynomial);
    if (i < degree && degree % i == 0 && carryless_gcd(polynomial, power ^ t) != 1) return false;
  }
  return power == t;
}

}  // namespace hashproof
