#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

#include "job.hpp"

namespace hashproof {

/// The pairs of a key on the left and a later key on the right. Only the left can be a list.
struct Patch {
  Band left;
  Band right;
  /// How many threads are to share its chunks of functions.
  std::size_t threads;
  /// What share of the tile one of those chunks is.
  double chunk_share;
};

/// Cuts the tile into patches of at most that size, and has the job's threads count each. A thread
/// calls its own copy of `count`, which may so keep its buffers from one patch to the next.
void for_each_patch(const Job& job, const Tile& tile, TileSize size, std::uint64_t chunks,
                    const std::function<void(const Patch&)>& count);

}  // namespace hashproof
