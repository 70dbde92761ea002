#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "pair_kernel.hpp"
#include "values.hpp"

namespace hashproof::perfect {

/// Some or all of a family's functions, tabulated on a list of keys. A word has a bit for each of
/// 64 functions, and plane p of a word holds bit p of their values, key after key.
class PlaneTable {
 public:
  /// Takes as many functions as fit `words`, from all over the family. `key_at` gives the index in
  /// the family of each of the `keys` keys.
  PlaneTable(const Values& values, std::size_t keys,
             const std::function<Integer(std::size_t)>& key_at, std::size_t words);

  /// For a table that is yet to be made: its planes, and the estimated steps for each word.
  static std::size_t planes_for(const Values& values);
  static double word_cost(const Values& values, std::size_t keys);

  std::size_t keys() const { return keys_; }
  std::size_t words() const { return words_; }
  std::size_t planes() const { return planes_; }
  bool has_every_function() const { return has_every_function_; }

  Planes word(std::size_t word) const {
    return {&bits_[word * planes_ * stride_], planes_, stride_, keys_};
  }

  /// The functions of a word that separate two keys. Bits past the last function are 0.
  std::uint64_t separating(std::size_t word, std::size_t x, std::size_t y) const {
    const std::uint64_t* plane = &bits_[word * planes_ * stride_];
    std::uint64_t functions = 0;
    for (std::size_t i = 0; i < planes_; ++i, plane += stride_) functions |= plane[x] ^ plane[y];
    return functions;
  }

  /// The same for a set. All bits are 1 for fewer than two keys.
  std::uint64_t separating(std::size_t word, std::span<const std::size_t> set) const;

 private:
  std::size_t keys_;
  std::size_t words_;
  std::size_t planes_;
  std::size_t stride_;
  bool has_every_function_;
  std::vector<std::uint64_t> bits_;
};

}  // namespace hashproof::perfect
