#pragma once

#include <cstddef>
#include <cstdint>

#include "../kernels/row_kernels.hpp"
#include "joint_outcomes.hpp"
#include "patches.hpp"
#include "word_array.hpp"

namespace hashproof {

/// The counts of a patch, in the counters of the row kernels. With `side` as in JointOutcomes, each
/// 64 keys on the right have a word for each of `side` buckets. These words are cut into columns
/// of one row each, and a key on the left has a counter for each column and each bucket of its own.
class SlicedCounts {
 public:
  SlicedCounts(const Patch& patch, std::size_t side, std::size_t digits);

  static std::size_t columns_for(std::uint64_t right_keys, std::size_t side) {
    return parts_of(parts_of(right_keys, 64) * side, kernels::words_in_row);
  }
  std::size_t columns() const { return columns_for(right_.size(), side_); }

  /// How many of the keys on the left come before some key of the column.
  std::size_t keys_before(std::size_t column) const;

  /// With the words that this key on the left needs, which cover those of later keys.
  kernels::Counter counter(std::size_t column, std::size_t left, std::size_t bucket) const;

  /// Requires: both are of the same patch.
  void absorb(const SlicedCounts& other);

  /// The first worst pair, with `excess` taken off each count. The pool, if any, hears of them too.
  Worst scan(const JointOutcomes& joint, std::uint64_t excess, PairPool* pool) const;

 private:
  struct Largest {
    std::uint64_t count = 0;
    /// The first bit of a word that has that count.
    int bit = 64;
    std::size_t outcome = 0;
  };

  /// The first key on the right that is later than this key on the left, counted from the band's.
  std::uint64_t first_partner(std::size_t left) const;
  std::uint64_t* digits_of(std::size_t left, std::size_t bucket, std::size_t word) const;
  Largest largest(const JointOutcomes& joint, std::size_t left, std::size_t key_word,
                  std::uint64_t keys) const;

  Band left_;
  Band right_;
  std::size_t side_;
  std::size_t digits_;
  WordArray words_;
};

}  // namespace hashproof
