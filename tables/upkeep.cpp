#include "upkeep.hpp"

#include <algorithm>
#include <array>

#include "../families/numbers/primes.hpp"
#include "results.hpp"

namespace hashproof::tables {
namespace {

// GCC picks from a list that leaves out most primes, so its sizes cannot be computed.
constexpr auto gcc_sizes = std::to_array<std::size_t>(
    {13,       29,        59,        127,       257,       541,        1109,
     2357,     5087,      10273,     20753,     42043,     85229,      172933,
     351061,   712697,    1447153,   2938679,   5967347,   12117689,   24607243,
     49969847, 101473717, 206062531, 418451333, 849749479, 1725587117, 3504151727});

std::size_t prime_from(std::size_t number) {
  while (!detail::is_prime(number)) ++number;
  return number;
}

}  // namespace

std::size_t grown(Growth growth, std::size_t slots) {
  if (growth == Growth::Double) return 2 * slots;
  const auto* const listed = std::ranges::lower_bound(gcc_sizes, 2 * slots);
  return growth == Growth::Gcc && listed != gcc_sizes.end() ? *listed : prime_from(2 * slots);
}

std::size_t halved(Growth growth, std::size_t slots) {
  const std::size_t half = slots - (slots / 2);
  if (growth == Growth::Double) return half;
  if (growth == Growth::Prime) return std::min(slots, prime_from(half));
  const auto* const above = std::ranges::upper_bound(gcc_sizes, half);
  return above == gcc_sizes.begin() ? slots : *(above - 1);
}

Upkeep Upkeep::like_gcc() {
  Upkeep upkeep;
  upkeep.grow_above = {1, 1};
  upkeep.growth = Growth::Gcc;
  upkeep.halve = false;
  upkeep.least_slots = gcc_sizes.front();
  return upkeep;
}

bool Upkeep::is_sparse(std::size_t keys, std::size_t slots) const {
  if (!halve || 4 * keys >= slots || grow_above.is_reached(3 * keys, slots)) return false;
  const std::size_t fewer = halved(growth, slots);
  return fewer < slots && fewer >= least_slots && !is_crowded(keys, fewer);
}

bool detail::is_prime(std::size_t number) { return primality(number) == Primality::Prime; }

void detail::validate(const Upkeep& upkeep) {
  require(upkeep.grow_above.numerator > 0 && upkeep.grow_above.denominator > 0,
          "the load at which a table grows must be above 0");
  require(upkeep.deferred_moves != std::size_t{0}, "a deferred rehash must move 1 key or more");
}

}  // namespace hashproof::tables
