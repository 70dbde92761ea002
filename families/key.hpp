#pragma once

#include <iosfwd>
#include <string>
#include <variant>
#include <vector>

#include "integer.hpp"

namespace hashproof {

/// A key as reports show it: a number, a word from a table file, or a vector of keys.
struct Key {
  std::variant<Integer, std::string, std::vector<Key>> value;

  /// 7, pear or [0, 1].
  std::string to_string() const;

  friend bool operator==(const Key& a, const Key& b);
  friend std::ostream& operator<<(std::ostream& out, const Key& key);
};

}  // namespace hashproof
