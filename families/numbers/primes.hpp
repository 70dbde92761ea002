#pragma once

#include <cstddef>
#include <cstdint>

#include "../integer.hpp"

namespace hashproof {

/// `Prime` and `NotPrime` are proven. `Unknown` covers probable primes and numbers too long to
/// test.
enum class Primality : std::uint8_t { Prime, NotPrime, Unknown };

/// Always decides below 3.3e24, and for Mersenne numbers of up to 4096 bits.
Primality primality(const Integer& n);

/// What primality() may cost, in products of machine words.
std::uint64_t primality_cost(const Integer& n);

inline constexpr std::size_t max_prime_rank = 82025;  // the primes below 2^20

/// 2 for rank 1. Requires: 1 <= rank <= max_prime_rank.
std::uint32_t nth_prime(std::size_t rank);

}  // namespace hashproof
