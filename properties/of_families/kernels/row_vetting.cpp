#include "row_vetting.hpp"

#include <algorithm>
#include <array>
#include <memory>
#include <vector>

#include "../../../families/numbers/dice.hpp"

namespace hashproof::kernels {
namespace {

using Digits = std::vector<std::uint64_t>;

std::vector<std::uint8_t> narrowed_by(const RowKernels& kernels) {
  Dice dice(3);
  std::vector<std::uint32_t> codes(run_functions + 77);
  for (std::uint32_t& code : codes) code = static_cast<std::uint8_t>(dice.word());
  std::vector<std::uint8_t> bytes(3 * run_functions, 1);
  kernels.narrow_codes(codes.data(), codes.size(), bytes.data(), 2 * run_functions);
  return bytes;
}

/// Marks the buckets of random codes and adds up their rows in each way.
Digits summed_by(const RowKernels& kernels, std::size_t buckets, std::size_t functions,
                 std::size_t key_words) {
  constexpr std::size_t digits = 11;
  constexpr std::size_t counter_words = digits * words_in_row;
  constexpr std::size_t keys = 2;
  struct alignas(64) Space {
    std::array<std::uint64_t, 3600 * words_in_row> rows;
    std::array<std::uint64_t, ((2 * keys) + 1) * counter_words> counters;
    std::array<std::uint8_t, keys_in_row * run_functions> codes;
  };
  const auto space = std::make_unique_for_overwrite<Space>();
  Dice dice(4);
  for (std::size_t key = 0; key < 64 * key_words; ++key) {
    const std::uint64_t factor = dice.word();
    for (std::size_t f = 0; f < functions; ++f) {
      const std::uint64_t fraction = (factor * (f + 1)) >> 32;
      space->codes[(key * run_functions) + f] = static_cast<std::uint8_t>(fraction * buckets >> 32);
    }
  }
  const BucketRows rows = {space->rows.data(), buckets, functions};
  kernels.mark_buckets(space->codes.data(), key_words, rows);

  // Counts that start at random make carries run through all digits.
  std::ranges::generate(space->counters, [&] { return dice.word(); });
  std::uint64_t* const whole = space->counters.data();
  std::uint64_t* const upper = whole + (keys * counter_words);
  kernels.add_own_rows(rows, space->codes.data(), keys, {whole, digits});
  kernels.add_own_rows(rows, space->codes.data(), keys, {upper, digits, words_in_row / 2});
  for (std::size_t row = 0; row < keys * digits; ++row) {
    std::fill_n(upper + (row * words_in_row), words_in_row / 2, 0);  // not promised
  }
  std::vector<std::uint16_t> list(19 * rows_at_once);
  for (std::uint16_t& word : list) {
    const std::size_t bucket = dice.word() % buckets;
    word = static_cast<std::uint16_t>(rows.row(bucket, dice.word() % functions) - rows.words);
  }
  kernels.add_listed_rows(rows.words, list.data(), list.size(),
                          {upper + (keys * counter_words), digits});

  Digits answers(space->counters.begin(), space->counters.end());
  for (std::size_t bucket = 0; bucket < buckets; ++bucket)
    answers.insert(answers.end(), rows.row(bucket, 0), rows.row(bucket, functions));
  return answers;
}

}  // namespace

RowKernels vetted_rows(const RowKernels& candidate) {
  const auto sums_agree = [&](std::size_t buckets, std::size_t functions, std::size_t key_words) {
    return summed_by(candidate, buckets, functions, key_words) ==
           summed_by(plain_row_loops, buckets, functions, key_words);
  };
  // All bits of a code in a part of a row, and whole rows in more than one batch of each kernel.
  const bool agrees = narrowed_by(candidate) == narrowed_by(plain_row_loops) &&
                      sums_agree(131, 16, 3) && sums_agree(5, 144, words_in_row);
  return agrees ? candidate : plain_row_loops;
}

const RowKernels& trusted_rows() {
  static const RowKernels kernels = vetted_rows({});
  return kernels;
}

}  // namespace hashproof::kernels
