#pragma once

#include "one_function.hpp"

namespace hashproof::statistics {

/// How often flipping one bit of the key flips each bit of the value. A random function gives 1/2.
struct Avalanche {
  /// rates[i][j] for bit i of the key and bit j of the value. The bits of a vector follow each
  /// other, from its first entry. A row is empty if that flip never gave a key.
  std::vector<std::vector<double>> rates;
  double mean = 0;

  /// The cell that is furthest from 1/2 in standard deviations.
  std::size_t worst_input = 0;
  std::size_t worst_output = 0;
  /// At most this often would a random function have a cell as far out, by Hoeffding's inequality.
  double chance = 1;
};

/// Refuses buckets that are no power of two, whose bits are not even in a random function.
Avalanche avalanche(const OneFunction& function, const Keys& keys);

/// The bits of the longest key.
std::size_t input_bits(const Source& source);

}  // namespace hashproof::statistics
