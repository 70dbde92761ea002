#pragma once

#include <cstddef>
#include <cstdint>

// A row holds bits for a run of functions, in groups of 512 functions. A group has one stretch of
// 8 words for each plane, and bit i of a stretch belongs to the group's i-th function:
//
//   | group 0: plane 0 | plane 1 | ... | group 1: plane 0 | plane 1 | ... |
//
// Rows start at multiples of 64 bytes. Bits past the last function are 0.
namespace hashproof::kernels {

inline constexpr std::size_t group_functions = 512;
inline constexpr std::size_t stretch_words = group_functions / 64;

/// The kernels work on this many rows at once, so arrays of rows are padded to a multiple.
inline constexpr std::size_t row_multiple = 4;
inline constexpr std::size_t most_groups = 8;

/// Plane p gets bit p of each code. Codes are laid out as BlockEvaluator gives them.
void pack_planes(const std::uint32_t* codes, std::size_t count, std::size_t planes,
                 std::uint64_t* row);

/// Row r, of one plane, gets a 1 where the code is r. Requires: rows <= 256.
void pack_indicators(const std::uint32_t* codes, std::size_t count, std::size_t rows,
                     std::size_t row_words, std::uint64_t* first_row);

struct Rows {
  const std::uint64_t* words;
  std::size_t count;
};

/// Each row on the left against each on the right, adding to counts[left * right.count + right].
struct PairBlock {
  Rows left;
  Rows right;
  std::size_t row_words;
  std::size_t planes;
  /// Requires: groups <= most_groups.
  std::size_t groups;
  /// Counts with left >= right are not needed, and may be left as they are.
  bool upper_only;
  std::uint64_t* counts;
};

/// Counts the functions at which two rows differ in some plane.
void count_differences(const PairBlock& block);

/// Counts the functions at which two rows of one plane both have a 1.
void count_overlaps(const PairBlock& block);

}  // namespace hashproof::kernels
