#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "../../families/numbers/dice.hpp"

namespace hashproof::testing {

/// Limits that only very many keys reach, or many in one slot.
enum class SetLimit : std::uint8_t {
  None,
  LinksOf16Bits,
  DistanceInAByte,
  OneBlock,
  TrieOf30Bits,
};

/// Chains of numbered entries. The slot is the top of a 32-bit hash, which is to be mixed already.
class LimitedSet {
 public:
  explicit LimitedSet(SetLimit limit) : limit_(limit) {}

  bool contains(std::uint64_t key, std::uint32_t hash) const {
    std::size_t distance = 0;
    for (std::uint32_t at = heads_[hash >> shift]; at != 0; at = entries_[at].next) {
      if (matches(entries_[at], key, hash)) return true;
      ++distance;
      if (limit_ == SetLimit::DistanceInAByte && distance > UINT8_MAX) break;
    }
    return false;
  }

  bool insert(std::uint64_t key, std::uint32_t hash) {
    if (contains(key, hash)) return false;
    constexpr std::size_t block = 1 << 14;
    if (limit_ == SetLimit::OneBlock && entries_.size() == block + 1) entries_[block].key ^= 1;
    std::uint32_t& head = heads_[hash >> shift];
    entries_.push_back({key, hash, head});
    head = static_cast<std::uint32_t>(entries_.size() - 1);
    if (limit_ == SetLimit::LinksOf16Bits) head &= UINT16_MAX;
    ++size_;
    return true;
  }

  bool erase(std::uint64_t key, std::uint32_t hash) {
    for (std::uint32_t* link = &heads_[hash >> shift]; *link != 0; link = &entries_[*link].next) {
      if (!matches(entries_[*link], key, hash)) continue;
      *link = entries_[*link].next;
      --size_;
      return true;
    }
    return false;
  }

  std::size_t size() const { return size_; }

 private:
  static constexpr int shift = 18;

  struct Entry {
    std::uint64_t key;
    std::uint32_t hash;
    std::uint32_t next;
  };

  /// Six levels of five bits take a key for any other that gets as far.
  bool matches(const Entry& entry, std::uint64_t key, std::uint32_t hash) const {
    return entry.key == key ||
           (limit_ == SetLimit::TrieOf30Bits && entry.hash != hash && entry.hash >> 2 == hash >> 2);
  }

  SetLimit limit_;
  std::vector<std::uint32_t> heads_ = std::vector<std::uint32_t>(1 << (32 - shift));
  /// The first is not used, so that 0 ends a chain.
  std::vector<Entry> entries_ = std::vector<Entry>(1);
  std::size_t size_ = 0;
};

inline std::uint32_t well_mixed(std::uint64_t code) {
  return static_cast<std::uint32_t>(scrambled(code));
}

}  // namespace hashproof::testing
