#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "../../families/key.hpp"
#include "build.hpp"

namespace hashproof::fks {

/// How a key becomes the 64 bits that a Table stores.
enum class KeyKind : std::uint8_t {
  Unsigned,  // as it is
  Signed,    // in two's complement
  Text,      // the fingerprint of a word, or of the decimal digits of integers that fit neither
};

/// As reports spell it: "unsigned".
std::string_view to_string(KeyKind kind);

inline constexpr std::uint64_t fingerprint_prime = (std::uint64_t{1} << 61) - 1;

/// The polynomial with a coefficient of byte + 1 for each byte, highest first, at `base`.
/// Two texts of up to d bytes have the same value for fewer than d bases.
std::uint64_t fingerprint(std::string_view text, std::uint64_t base);

/// A static table for integers of any size or words.
class Dictionary {
 public:
  /// Throws as build() does, and if parameters are given for keys that are not Unsigned.
  explicit Dictionary(std::vector<Key> keys, const Recipe& recipe = {});

  /// The slot of the key, if it is stored.
  std::optional<std::size_t> find(const Key& key) const;

  /// The table's slots index both these and its own keys.
  const std::vector<Key>& keys() const { return keys_; }
  const Table& table() const { return table_; }
  KeyKind kind() const { return kind_; }
  /// For Text: the base at which all fingerprints differ.
  std::uint64_t base() const { return base_; }

 private:
  std::optional<std::uint64_t> code(const Key& key) const;
  std::vector<std::uint64_t> distinct_codes(const Recipe& recipe);

  std::vector<Key> keys_;
  KeyKind kind_;
  std::uint64_t base_ = 0;
  Table table_;
};

}  // namespace hashproof::fks
