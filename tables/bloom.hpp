#pragma once

#include <functional>

#include "bit_set.hpp"
#include "hashing.hpp"

namespace hashproof::tables {

struct BloomRules {
  /// The number k of hash functions.
  std::size_t hashes = 2;
  /// Whether each function has m bits of its own, and not all share one array.
  bool split = false;
};

/// A set that may answer yes for a key that it was never given, and cannot erase or list its keys.
/// Function i is hash.nth(key, i, m) if the hash has that, and otherwise mixed from its code.
///   I1: every bit of an inserted key is set, so there are no false negatives.
template <class Key, class Hash = std::hash<Key>>
class BloomFilter {
 public:
  /// `slots` is the number m of bits in an array.
  explicit BloomFilter(std::size_t slots, Hash hash = Hash(), BloomRules rules = {})
      : hash_(std::move(hash)), rules_(rules), slots_(slots), bits_(bits_for(slots, rules)) {}

  void insert(const Key& key) {
    for (std::size_t i = 0; i < rules_.hashes; ++i) bits_.insert(bit(key, i));
  }

  bool contains(const Key& key) const { return search(key).found(); }

  /// Reads the key's bits up to the first that is clear.
  template <class Visit = detail::Unwatched>
  Search search(const Key& key, Visit visit = {}) const {
    Search search;
    while (search.tests < rules_.hashes && !search.ended_empty) {
      const std::size_t slot = bit(key, search.tests++);
      visit(slot);
      search.ended_empty = !bits_.contains(slot);
      search.position = search.ended_empty ? nowhere : slot;
    }
    return search;
  }

  /// Where function i sends the key. Split arrays lie one after the other.
  std::size_t bit(const Key& key, std::size_t i) const {
    const std::size_t first = rules_.split ? i * slots_ : 0;
    if constexpr (requires { hash_.nth(key, i, slots_); }) {
      return first + detail::reduce(hash_.nth(key, i, slots_), slots_);
    } else {
      const std::uint64_t seed = detail::mixed(detail::code_of(hash_, key, slots_));
      return first + detail::Random(seed + i).below(slots_);
    }
  }

  const BitSet& bits() const { return bits_; }

  /// The filter does not know its keys, so the audit is told those that were inserted.
  template <class Keys>
  std::optional<Violation> audit(const Keys& inserted) const {
    for (const Key& key : inserted) {
      for (std::size_t i = 0; i < rules_.hashes; ++i) {
        if (bits_.contains(bit(key, i))) continue;
        return detail::broken(1, bit(key, i), "this bit of an inserted key is clear");
      }
    }
    return std::nullopt;
  }

 private:
  friend struct detail::Saboteur;

  static std::size_t bits_for(std::size_t slots, BloomRules rules) {
    detail::require(rules.hashes > 0 && slots <= SIZE_MAX / rules.hashes,
                    "a Bloom filter needs 1 hash function or more, and fewer than 2^64 bits");
    return rules.split ? slots * rules.hashes : slots;
  }

  Hash hash_;
  BloomRules rules_;
  std::size_t slots_;
  BitSet bits_;
};

}  // namespace hashproof::tables
