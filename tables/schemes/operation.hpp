#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "../results.hpp"

namespace hashproof::tables {

/// One step of a sequence. Traces, random and exhaustive searches all replay a vector of these.
struct Operation {
  enum class Kind : std::uint8_t { Insert, Erase, Find, Rehash };

  Kind kind = Kind::Insert;
  /// The number of a key, or for Rehash of slots.
  std::uint32_t argument = 0;

  bool has_key() const { return kind != Kind::Rehash; }
  /// "insert 3".
  std::string to_string() const;

  friend bool operator==(const Operation& a, const Operation& b) = default;
};

/// As reports spell them: "insert", "inserted".
std::string_view to_string(Operation::Kind kind);
std::string_view to_string(Result result);

}  // namespace hashproof::tables
