#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "job.hpp"

namespace hashproof {

/// Turns the codes of some keys into outcomes of a fixed number of words, most significant first,
/// so that comparing the words compares the outcomes.
class OutcomeCoder {
 public:
  /// Requires: the event is no collision.
  explicit OutcomeCoder(const Job& job);

  /// How the values must be coded. For xor this differs from the job's coding.
  const Coding& coding() const { return coding_; }
  std::size_t words() const { return words_; }

  /// The number of possible outcomes, if it is small. They are then also numbered in order.
  std::optional<std::uint32_t> cells() const { return cells_; }

  /// Each of `codes` is a block of one key. Word w of outcome i goes to out[i * words() + w].
  /// Requires: the outcome is not Least, which is only numbered.
  void encode(std::span<const std::uint32_t* const> codes, std::size_t count,
              std::uint32_t* out) const;
  std::vector<Integer> decode(const std::uint32_t* outcome) const;

  /// The same with each outcome as its number. A tie for Least has the last. Requires: cells().
  void number(std::span<const std::uint32_t* const> codes, std::size_t count,
              std::uint32_t* out) const;
  std::vector<Integer> decode_number(std::uint32_t number) const;

 private:
  void encode_difference(const std::uint32_t* x, const std::uint32_t* y, std::uint32_t* out) const;
  void number_least(std::span<const std::uint32_t* const> codes, std::size_t count,
                    std::uint32_t* out) const;

  Event event_;
  Coding coding_;
  std::size_t words_;
  std::optional<std::uint32_t> cells_;
  /// In limbs, lowest first: the number of buckets, and the code of the value 0.
  std::vector<std::uint32_t> buckets_;
  std::vector<std::uint32_t> zero_;
};

}  // namespace hashproof
