#pragma once

#include <cstddef>
#include <vector>

#include "job.hpp"

namespace hashproof {

/// Up to so many buckets, an engine may count each pair of them.
inline constexpr int most_joint_buckets = 64;

/// Which outcome each pair of buckets is, with the outcomes in ascending order. The pair of buckets
/// i and j is cell i * side + j. Collisions have a single cell.
struct JointOutcomes {
  explicit JointOutcomes(const Job& job);

  std::size_t side;
  std::vector<std::vector<Integer>> outcomes;
  std::vector<std::size_t> of_cell;
  std::vector<std::vector<std::size_t>> cells_of;
};

}  // namespace hashproof
