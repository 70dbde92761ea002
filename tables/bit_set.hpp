#pragma once

#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <vector>

#include "results.hpp"

namespace hashproof::tables {

/// Direct addressing without values: a set of the numbers below m, in m bits.
///   I1: size() counts exactly the bits that are set.
///   I2: no bit from m on is set.
class BitSet {
 public:
  /// Gives the members in ascending order.
  class Iterator {
   public:
    using value_type = std::size_t;
    using difference_type = std::ptrdiff_t;
    using reference = std::size_t;
    using pointer = void;
    using iterator_category = std::input_iterator_tag;

    Iterator() = default;
    Iterator(const BitSet& set, std::size_t from) : set_(&set), member_(set.first_from(from)) {}

    std::size_t operator*() const { return member_; }
    Iterator& operator++() { return *this = Iterator(*set_, member_ + 1); }
    Iterator operator++(int) {
      const Iterator before = *this;
      ++*this;
      return before;
    }
    friend bool operator==(const Iterator& a, const Iterator& b) = default;

   private:
    const BitSet* set_ = nullptr;
    std::size_t member_ = 0;
  };

  explicit BitSet(std::size_t slots);

  /// Full for a key of m or more.
  Result insert(std::size_t key);
  bool erase(std::size_t key);
  bool contains(std::size_t key) const {
    return key < slots_ && (words_[key / 64] >> (key % 64) & 1) != 0;
  }

  /// Returns false and changes nothing if a key would not fit.
  bool rehash(std::size_t slots);

  Iterator begin() const { return {*this, 0}; }
  Iterator end() const { return {*this, slots_}; }
  std::size_t size() const { return size_; }
  std::size_t slots() const { return slots_; }
  /// The memory that it holds for its bits.
  std::size_t bytes() const { return words_.capacity() * sizeof(std::uint64_t); }

  std::optional<Violation> audit() const;
  std::optional<Violation> audit(Coverage& coverage) const;

 private:
  friend struct detail::Saboteur;

  /// The least member that is `key` or more, or m if there is none.
  std::size_t first_from(std::size_t key) const;

  std::vector<std::uint64_t> words_;
  std::size_t slots_;
  std::size_t size_ = 0;
};

}  // namespace hashproof::tables
