#include <algorithm>

#include "row_vetting.hpp"

namespace hashproof::kernels {
namespace {

void narrow_codes_plainly(const std::uint32_t* codes, std::size_t count, std::uint8_t* bytes,
                          std::size_t run_stride) {
  for (std::size_t i = 0; i < count || i % rows_at_once != 0; ++i) {
    const std::size_t group = i / 64 * 64;
    const std::size_t at = group + 64 <= count ? group + (4 * (i % 16)) + (i % 64 / 16) : i;
    bytes[(at / run_functions * run_stride) + (at % run_functions)] =
        i < count ? static_cast<std::uint8_t>(codes[i]) : 0;
  }
}

void mark_buckets_plainly(const std::uint8_t* codes, std::size_t key_words,
                          const BucketRows& rows) {
  for (std::size_t f = 0; f < rows.functions; ++f) {
    for (std::size_t bucket = 0; bucket < rows.buckets; ++bucket)
      std::fill_n(rows.row(bucket, f), words_in_row, 0);
    std::fill(rows.row(0, f) + key_words, rows.row(0, f) + words_in_row, UINT64_MAX);
    for (std::size_t key = 0; key < 64 * key_words; ++key)
      rows.row(codes[(key * run_functions) + f], f)[key / 64] |= std::uint64_t{1} << (key % 64);
  }
}

void add_row_plainly(const std::uint64_t* row, const Counter& counter) {
  for (std::size_t word = counter.first_word; word < counter.end_word; ++word) {
    std::uint64_t carry = row[word];
    for (std::size_t digit = 0; digit < counter.digits; ++digit) {
      std::uint64_t& sum = counter.words[(digit * words_in_row) + word];
      sum ^= carry;
      carry &= ~sum;
    }
  }
}

void add_own_rows_plainly(const BucketRows& rows, const std::uint8_t* codes, std::size_t keys,
                          const Counter& first) {
  Counter counter = first;
  for (std::size_t key = 0; key < keys; ++key, counter.words += counter.digits * words_in_row) {
    for (std::size_t f = 0; f < rows.functions; ++f)
      add_row_plainly(rows.row(codes[(key * run_functions) + f], f), counter);
  }
}

void add_listed_rows_plainly(const std::uint64_t* words, const std::uint16_t* list,
                             std::size_t count, const Counter& counter) {
  for (std::size_t i = 0; i < count; ++i) add_row_plainly(words + list[i], counter);
}

}  // namespace

constexpr RowKernels plain_row_loops = {narrow_codes_plainly, mark_buckets_plainly,
                                        add_own_rows_plainly, add_listed_rows_plainly};

}  // namespace hashproof::kernels
