#include "vetting.hpp"

#include <algorithm>
#include <array>
#include <memory>
#include <vector>

#include "../../../families/blocks.hpp"
#include "../../../families/numbers/dice.hpp"

namespace hashproof::kernels {
namespace {

using Answers = std::vector<std::uint64_t>;

/// A whole group and a part of one, with planes from every byte of a limb and from a second limb.
Answers packed_by(const BitKernels& kernels) {
  constexpr std::size_t count = group_functions + 77;
  constexpr std::size_t planes = 35;
  constexpr std::uint32_t buckets = 5;
  constexpr std::size_t row_words = 2 * stretch_words;
  Dice dice(1);
  std::vector<std::uint32_t> codes(2 * block_size);
  for (std::uint32_t& code : codes) code = static_cast<std::uint32_t>(dice.word());
  Answers words((planes + buckets) * row_words);
  kernels.pack_planes(codes.data(), count, planes, words.data());
  for (std::uint32_t& code : codes) code %= buckets;
  kernels.pack_indicators(codes.data(), count, buckets, row_words, &words[planes * row_words]);
  return words;
}

/// Each number of planes that has code of its own, in rows that are as long as any.
Answers counted_by(const BitKernels& kernels) {
  constexpr std::size_t most_planes = 5;
  constexpr std::size_t row_words = most_groups * most_planes * stretch_words;
  constexpr std::size_t side_words = row_multiple * row_words;
  struct alignas(64) Sides {
    std::array<std::uint64_t, 2 * side_words> words;
  };
  const auto sides = std::make_unique<Sides>();
  Dice dice(2);
  std::ranges::generate(sides->words, [&] { return dice.word(); });
  const Rows left = {sides->words.data(), row_multiple};
  const Rows right = {left.words + side_words, row_multiple};

  constexpr std::size_t pairs = row_multiple * row_multiple;
  Answers counts((most_planes + 2) * pairs);
  kernels.count_overlaps({left, right, row_words, 1, most_groups, false, counts.data()});
  for (std::size_t planes = 1; planes <= most_planes; ++planes) {
    kernels.count_differences(
        {left, right, row_words, planes, most_groups, false, &counts[planes * pairs]});
  }
  std::uint64_t* const upper = &counts[(most_planes + 1) * pairs];
  kernels.count_differences({left, left, row_words, 2, 1, true, upper});
  for (std::size_t row = 0; row < row_multiple; ++row) {
    std::fill_n(upper + (row * row_multiple), row + 1, 0);  // not promised
  }
  return counts;
}

}  // namespace

BitKernels vetted(const BitKernels& candidate) {
  const bool agrees = packed_by(candidate) == packed_by(plain_loops) &&
                      counted_by(candidate) == counted_by(plain_loops);
  return agrees ? candidate : plain_loops;
}

const BitKernels& trusted() {
  static const BitKernels kernels = vetted({});
  return kernels;
}

}  // namespace hashproof::kernels
