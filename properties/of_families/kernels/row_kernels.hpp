#pragma once

#include <cstddef>
#include <cstdint>

// Here a row has one bit for each of 512 keys, in 8 words. A counter has 512 counts as one row for
// each of their binary digits, lowest first, so that adding a row takes a few logical operations.
// Rows start at multiples of 64 bytes.
namespace hashproof::kernels {

inline constexpr std::size_t words_in_row = 8;
inline constexpr std::size_t keys_in_row = 64 * words_in_row;

/// Rows are added this many at a time.
inline constexpr std::size_t rows_at_once = 16;

/// Codes are kept as bytes, in runs of this many functions. A key's run follows that of the key
/// before it.
inline constexpr std::size_t run_functions = 256;

/// Narrows the codes of one key into runs that lie `run_stride` bytes apart, and adds zeros up to a
/// multiple of rows_at_once. A whole group of 64 functions changes its order, which no count
/// depends on: function 16 k + i goes to byte 4 i + k. Requires: codes < 256.
void narrow_codes(const std::uint32_t* codes, std::size_t count, std::uint8_t* bytes,
                  std::size_t run_stride);

/// For some functions of one run, the keys in each bucket.
struct BucketRows {
  std::uint64_t* words;
  std::size_t buckets;
  /// A multiple of rows_at_once.
  std::size_t functions;

  /// The gap keeps the buckets out of each other's cache sets, also where the rows are halved.
  std::size_t bucket_words() const { return (functions + 2) * words_in_row; }
  std::uint64_t* row(std::size_t bucket, std::size_t function) const {
    return words + (bucket * bucket_words()) + (function * words_in_row);
  }

  /// After the rows, a kernel may keep a copy of their upper halves.
  std::size_t bucket_half_words() const { return bucket_words() / 2; }
  std::uint64_t* half_row(std::size_t bucket, std::size_t function) const {
    return row(buckets, 0) + (bucket * bucket_half_words()) + (function * words_in_row / 2);
  }
  std::size_t all_words() const { return buckets * (bucket_words() + bucket_half_words()); }
};

/// Fills the rows from the codes of 64 keys for each of `key_words`. The other keys go to bucket 0.
void mark_buckets(const std::uint8_t* codes, std::size_t key_words, const BucketRows& rows);

inline constexpr std::size_t least_digits = 8;

struct Counter {
  std::uint64_t* words;
  /// At least least_digits, and enough for the sums.
  std::size_t digits;
  /// Only these words of a row are needed. The others may be left as they are.
  std::size_t first_word = 0;
  std::size_t end_word = words_in_row;
};

/// Adds to the counter of each key the row of its own bucket under each function. Their counters
/// follow the first. Requires: keys >= 1, and the rows take at most 2^16 words.
void add_own_rows(const BucketRows& rows, const std::uint8_t* codes, std::size_t keys,
                  const Counter& first);

/// Adds the rows that start at the listed words. Requires: count is a multiple of rows_at_once.
void add_listed_rows(const std::uint64_t* words, const std::uint16_t* list, std::size_t count,
                     const Counter& counter);

}  // namespace hashproof::kernels
