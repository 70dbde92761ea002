#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

#include "code_bytes.hpp"
#include "sliced_counts.hpp"

namespace hashproof {

/// The sizes with which rows are added for a job. Requires: at most 256 buckets.
struct SumLayout {
  explicit SumLayout(const Job& job);

  bool is_joint;
  std::size_t buckets;
  /// As in JointOutcomes.
  std::size_t side;
  /// So many functions are evaluated at a time.
  std::size_t chunk_functions;
  /// The rows of so many fit the second-level cache, for one column.
  std::size_t cached_functions;
  /// The functions that fill up the last rows_at_once, under which all keys collide.
  std::uint64_t excess;
  std::size_t digits;

  /// For the counts and the adder of a patch.
  std::size_t bytes(TileSize patch) const;
};

/// Adds one chunk of so many functions, from the codes of the two bands of a patch.
using RowAdder = std::function<void(CodeView left, CodeView right, std::size_t functions)>;

RowAdder row_adder(const SumLayout& layout, const Patch& patch, SlicedCounts& counts);

}  // namespace hashproof
