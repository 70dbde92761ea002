#pragma once

#include <cstdint>
#include <vector>

namespace hashproof {

struct Job;

struct KeyRange {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;

  std::uint64_t size() const { return end - begin; }
};

/// The sets of keys whose first key is in one range, and whose second, if any, in another.
struct Tile {
  KeyRange first;
  KeyRange second;
};

/// How many first and second keys a tile has.
struct TileSize {
  std::uint64_t first;
  std::uint64_t second;
};

/// Row by row, without those that hold no set. Checkpoints rely on this order.
/// Under symmetry a tile counts only its sets that start with a leader. The first worst set does so
/// under any symmetry, so tiles combine even if their runs found different ones.
std::vector<Tile> tiles_of(std::uint64_t keys, std::size_t set_size, TileSize size);

/// About so many tiles with equal sides, or under symmetry with all first keys.
TileSize even_tiles(const Job& job, std::uint64_t count);

/// An estimate of the sets that the job counts in the tile.
double sets_in(const Job& job, const Tile& tile);

}  // namespace hashproof
