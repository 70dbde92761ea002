#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "sequences.hpp"

// Sequences for faults that need very many keys, or many in one slot.
namespace hashproof::steps {

/// More than 16 bits can number.
inline constexpr std::size_t fill_size = 70'000;
/// More than a byte can count.
inline constexpr std::size_t crowd_size = 300;
/// Under a good hash, about 8 of their pairs agree in 32 bits.
inline constexpr std::size_t birthday_size = std::size_t{1} << 18;

/// The first keys of an order of all allowed keys that looks random, and that the series fixes.
/// Replay scripts name a series, so the orders must never change.
std::vector<std::uint64_t> series_keys(std::uint64_t series, std::size_t count,
                                       const KeyLimits& limits);

/// Inserts the keys and asks for them. Then it replaces the latest, and erases all.
Steps fill_steps(const std::vector<std::uint64_t>& keys);

/// Inserts the keys and asks for them.
Steps birthday_steps(const std::vector<std::uint64_t>& keys);

/// Each fills and empties a table, with keys that share a slot if its hash is the key or the
/// product with a usual multiplier. Left out are those for which the limits allow too few keys.
std::vector<Steps> crowds(const KeyLimits& limits);

/// Fills and empties a table with keys that differ from the least in one bit. Under a hash that
/// keeps them, some two agree in all the bits that a trie reads.
Steps one_bit_steps(const KeyLimits& limits);

}  // namespace hashproof::steps
