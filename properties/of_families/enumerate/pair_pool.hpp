#pragma once

#include <atomic>
#include <cstdint>
#include <mutex>
#include <optional>
#include <vector>

namespace hashproof {

/// A square grid over the pairs of keys in each set. A cell keeps its first largest count.
class PairPool {
 public:
  struct Entry {
    std::uint64_t count;
    std::uint64_t first;
    std::uint64_t second;
  };

  /// Requires: fewer than 2^32 keys.
  PairPool(std::uint64_t keys, std::size_t most_cells_across);

  std::uint64_t keys_in_cell() const { return std::uint64_t{1} << shift_; }
  std::size_t cells_across() const { return across_; }

  /// Any thread may call it. A single key is given as both.
  void note(std::uint64_t first, std::uint64_t second, std::uint64_t count) {
    Cell& cell = cells_[((first >> shift_) * across_) + (second >> shift_)];
    const std::uint64_t pair = (first << 32) | second;
    if (cell.is_beaten_by(count, pair)) replace(cell, count, pair);
  }

  /// Nothing if no count above 0 was noted. Requires: row <= column.
  std::optional<Entry> at(std::size_t row, std::size_t column) const;

 private:
  struct Cell {
    std::atomic<std::uint64_t> count = 0;
    std::atomic<std::uint64_t> pair = 0;

    bool is_beaten_by(std::uint64_t other_count, std::uint64_t other_pair) const {
      const std::uint64_t held = count;
      return other_count > held || (other_count == held && other_pair < pair);
    }
  };

  void replace(Cell& cell, std::uint64_t count, std::uint64_t pair);

  unsigned shift_ = 0;
  std::size_t across_;
  std::vector<Cell> cells_;
  std::mutex lock_;
};

}  // namespace hashproof
