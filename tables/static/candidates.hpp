#pragma once

#include <bit>
#include <cstdint>

#include "../../families/numbers/dice.hpp"
#include "table.hpp"

namespace hashproof::fks {

/// The functions that one search tries, until it meets a good one.
class Candidates {
 public:
  /// Parameters stay below 2^64, which leaves out 13 values of the one prime that is larger.
  Candidates(const Rules& rules, Uint128 p, Dice& dice)
      : rules_(&rules),
        dice_(&dice),
        largest_(p >> 64 != 0 ? UINT64_MAX : static_cast<std::uint64_t>(p - 1)) {}

  Function next(std::uint64_t m) {
    ++tried_;
    if (!rules_->draws) return {next_in_order(), 0, m};
    const std::uint64_t a = 1 + dice_->below(largest_);
    if (!rules_->has_offset) return {a, 0, m};
    return {a, largest_ == UINT64_MAX ? dice_->word() : dice_->below(largest_ + 1), m};
  }

  std::uint64_t tried() const { return tried_; }

 private:
  /// Every multiplier once. A small p is searched from 1 up, as by hand. With a large p, small keys
  /// would not wrap around until after billions of multipliers, so the order is a fixed shuffle.
  std::uint64_t next_in_order() {
    if (largest_ <= UINT16_MAX) return ++position_;
    const auto bits = static_cast<int>(std::bit_width(largest_));
    const std::uint64_t mask = UINT64_MAX >> (64 - bits);
    for (;;) {
      // Each step permutes the numbers of so many bits, and keeps only 0 at 0.
      std::uint64_t a = (++position_ * 0x9E3779B97F4A7C15) & mask;
      a = ((a ^ (a >> (bits / 2))) * 0xBF58476D1CE4E5B9) & mask;
      a ^= a >> (bits / 2);
      if (a <= largest_) return a;
    }
  }

  const Rules* rules_;
  Dice* dice_;
  std::uint64_t largest_;
  std::uint64_t position_ = 0;
  std::uint64_t tried_ = 0;
};

}  // namespace hashproof::fks
