#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

#include "numbered_hash.hpp"

namespace hashproof::tables {

/// The equally likely ways in which an ideal hash can treat one key in a table of m slots: a home,
/// and what else the scheme asks for. Double hashing takes any step that is coprime to m.
class HashChoices {
 public:
  HashChoices(const Design& design, std::size_t m);

  /// Their number, roughly if it is huge.
  double count() const { return count_; }
  /// Requires: count() < 2^32, and index < count().
  KeyHash operator[](std::size_t index) const;

  /// Whether the listed choices are all that can matter to so many keys. The library models read
  /// more bits of the hash than can be listed.
  bool is_complete(std::size_t keys) const;
  /// What is listed, as in "a home and a step".
  std::string description() const;

  /// From all choices, listed or not.
  KeyHash draw(detail::Random& random) const {
    if (is_home_only_) return {random.below(m_), 0};
    return draw_both(random);
  }

 private:
  KeyHash draw_both(detail::Random& random) const;

  HashUse use_;
  std::size_t m_;
  std::size_t tree_at_;
  std::size_t bloom_hashes_;
  std::vector<std::uint32_t> steps_;
  double count_;
  bool is_home_only_ = false;
};

}  // namespace hashproof::tables
