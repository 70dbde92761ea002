#pragma once

#include <cstddef>
#include <cstdint>

#include "../hashing.hpp"
#include "design.hpp"

namespace hashproof::tables {

/// The two codes of a key.
struct KeyHash {
  std::uint64_t first = 0;
  std::uint64_t second = 0;

  friend bool operator==(const KeyHash& a, const KeyHash& b) = default;
};

/// Codes that are worked out on demand, and may depend on the number of slots.
class HashRule {
 public:
  virtual ~HashRule() = default;
  virtual std::uint64_t first(KeyNumber key, std::size_t m) = 0;
  virtual std::uint64_t second(KeyNumber key, std::size_t m) = 0;
  /// Function i of a Bloom filter.
  virtual std::uint64_t nth(KeyNumber key, std::size_t i, std::size_t m) = 0;
};

/// Any function at all on numbered keys: a list by number, or a rule. Both must outlive the table.
class NumberedHash {
 public:
  explicit NumberedHash(const KeyHash* listed) : listed_(listed) {}
  explicit NumberedHash(HashRule& rule) : rule_(&rule) {}

  std::uint64_t operator()(KeyNumber key, std::size_t m) const {
    return listed_ != nullptr ? listed_[key].first : unlisted_first(key, m);
  }
  std::uint64_t second(KeyNumber key, std::size_t m) const {
    return listed_ != nullptr ? listed_[key].second : unlisted_second(key, m);
  }
  std::uint64_t nth(KeyNumber key, std::size_t i, std::size_t m) const;

  /// From now on, a universal function of the key's number.
  void redraw(std::uint64_t seed) {
    listed_ = nullptr;
    rule_ = nullptr;
    drawn_.redraw(seed);
  }

 private:
  std::uint64_t unlisted_first(KeyNumber key, std::size_t m) const;
  std::uint64_t unlisted_second(KeyNumber key, std::size_t m) const;

  const KeyHash* listed_ = nullptr;
  HashRule* rule_ = nullptr;
  UniversalHash drawn_;
};

}  // namespace hashproof::tables
