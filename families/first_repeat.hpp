#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "numbers/dice.hpp"

namespace hashproof {

struct Repeat {
  std::size_t first;
  std::size_t again;
};

/// The earliest of `count` items that equals one before it. `digest(i)` is a word that equal items
/// share; the answer does not depend on it.
/// Requires: count < 2^31. Cost: linear, with at most 32 bytes an item.
template <class Digest, class Equal>
std::optional<Repeat> first_repeat(std::size_t count, Digest digest, Equal equal) {
  // A cell is 0, or the top half of a hash above the item's index plus 1.
  constexpr std::uint64_t low_half = UINT32_MAX;
  std::vector<std::uint64_t> cells(std::bit_ceil((2 * count) + 1));
  const std::size_t mask = cells.size() - 1;
  for (std::size_t item = 0; item < count; ++item) {
    const std::uint64_t hash = scrambled(digest(item));
    std::size_t at = hash & mask;
    for (; cells[at] != 0; at = (at + 1) & mask) {
      const std::size_t other = (cells[at] & low_half) - 1;
      if ((cells[at] ^ hash) <= low_half && equal(other, item)) return Repeat{other, item};
    }
    cells[at] = (hash & ~low_half) | (item + 1);
  }
  return std::nullopt;
}

}  // namespace hashproof
