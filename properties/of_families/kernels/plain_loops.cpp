#include <algorithm>
#include <bit>

#include "../../../families/blocks.hpp"
#include "vetting.hpp"

namespace hashproof::kernels {
namespace {

/// Bit i of the stretch is is_set(i) for the first `count` functions of a group.
template <class Predicate>
void fill_stretch(std::size_t count, std::uint64_t* stretch, Predicate is_set) {
  std::fill_n(stretch, stretch_words, 0);
  for (std::size_t i = 0; i < std::min(count, group_functions); ++i) {
    stretch[i / 64] |= static_cast<std::uint64_t>(is_set(i)) << (i % 64);
  }
}

void pack_planes_plainly(const std::uint32_t* codes, std::size_t count, std::size_t planes,
                         std::uint64_t* row) {
  for (std::size_t first = 0; first < count; first += group_functions) {
    for (std::size_t plane = 0; plane < planes; ++plane, row += stretch_words) {
      const std::uint32_t* const limbs = codes + (plane / 32 * block_size) + first;
      fill_stretch(count - first, row,
                   [&](std::size_t i) { return ((limbs[i] >> (plane % 32)) & 1U) != 0; });
    }
  }
}

void pack_indicators_plainly(const std::uint32_t* codes, std::size_t count, std::size_t rows,
                             std::size_t row_words, std::uint64_t* first_row) {
  for (std::size_t first = 0; first < count; first += group_functions, first_row += stretch_words) {
    for (std::size_t row = 0; row < rows; ++row) {
      fill_stretch(count - first, first_row + (row * row_words),
                   [&](std::size_t i) { return codes[first + i] == row; });
    }
  }
}

template <bool Overlaps>
std::uint64_t count_pair(const PairBlock& block, const std::uint64_t* left,
                         const std::uint64_t* right) {
  const std::size_t group_words = block.planes * stretch_words;
  std::uint64_t count = 0;
  for (std::size_t group = 0; group < block.groups; ++group) {
    for (std::size_t word = 0; word < stretch_words; ++word) {
      std::uint64_t bits = 0;
      for (std::size_t plane = 0; plane < block.planes; ++plane) {
        const std::size_t at = (group * group_words) + (plane * stretch_words) + word;
        bits |= Overlaps ? left[at] & right[at] : left[at] ^ right[at];
      }
      count += static_cast<std::uint64_t>(std::popcount(bits));
    }
  }
  return count;
}

template <bool Overlaps>
void count_plainly(const PairBlock& block) {
  for (std::size_t left = 0; left < block.left.count; ++left) {
    for (std::size_t right = block.upper_only ? left + 1 : 0; right < block.right.count; ++right) {
      block.counts[(left * block.right.count) + right] +=
          count_pair<Overlaps>(block, block.left.words + (left * block.row_words),
                               block.right.words + (right * block.row_words));
    }
  }
}

}  // namespace

constexpr BitKernels plain_loops = {pack_planes_plainly, pack_indicators_plainly,
                                    count_plainly<false>, count_plainly<true>};

}  // namespace hashproof::kernels
