#include "pair_pool.hpp"

#include <bit>

namespace hashproof {

PairPool::PairPool(std::uint64_t keys, std::size_t most_cells_across)
    : shift_(static_cast<unsigned>(std::bit_width((keys - 1) / most_cells_across))),
      across_(((keys - 1) >> shift_) + 1),
      cells_(across_ * across_) {}

std::optional<PairPool::Entry> PairPool::at(std::size_t row, std::size_t column) const {
  const Cell& cell = cells_[(row * across_) + column];
  if (cell.count == 0) return std::nullopt;
  return Entry{cell.count, cell.pair >> 32, cell.pair & UINT32_MAX};
}

void PairPool::replace(Cell& cell, std::uint64_t count, std::uint64_t pair) {
  const std::lock_guard guard(lock_);
  if (!cell.is_beaten_by(count, pair)) return;
  // A reader without the lock must not see the new count beside the old pair.
  cell.pair = UINT64_MAX;
  cell.count = count;
  cell.pair = pair;
}

}  // namespace hashproof
