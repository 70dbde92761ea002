#pragma once

#include <cstdint>

#include "arithmetic.hpp"

namespace hashproof {

/// A permutation of the 64-bit words that hides their patterns: the finaliser of SplitMix64.
constexpr std::uint64_t scrambled(std::uint64_t word) {
  word = (word ^ (word >> 30)) * 0xBF58476D1CE4E5B9;
  word = (word ^ (word >> 27)) * 0x94D049BB133111EB;
  return word ^ (word >> 31);
}

/// Random numbers that a seed fixes on every machine, unlike the standard distributions.
class Dice {
 public:
  explicit Dice(std::uint64_t seed) : state_(scrambled(seed)) {}

  std::uint64_t word() { return scrambled(state_ += 0x9E3779B97F4A7C15); }

  /// Uniform in 0..end-1. Requires: end > 0.
  std::uint64_t below(std::uint64_t end) {
    for (;;) {
      const Uint128 product = Uint128{word()} * end;
      const auto low = static_cast<std::uint64_t>(product);
      // 2^64 mod end of the words are one too many for an even share.
      if (low >= end || low >= -end % end) return static_cast<std::uint64_t>(product >> 64);
    }
  }

  Integer below(const Integer& end) {
    const std::size_t bits = bit_length(end - 1);
    for (;;) {
      Integer value;
      for (std::size_t drawn = 0; drawn < bits; drawn += 32) value = (value << 32) + (word() >> 32);
      value = low_bits(value, bits);
      if (value < end) return value;
    }
  }

 private:
  std::uint64_t state_;
};

}  // namespace hashproof
