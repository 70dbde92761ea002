#pragma once

#include <cstddef>
#include <optional>
#include <vector>

#include "../../../families/key.hpp"
#include "../../../tables/schemes/any_table.hpp"

namespace hashproof::trace {

struct DrawnSlot {
  /// A chain from its head, a tree from its root and left before right, or at most one key.
  /// For a Bloom filter, the keys that set this bit.
  std::vector<Key> keys;
  /// For a tree, the depth of each key, from 1.
  std::vector<std::size_t> depths;
  bool deleted = false;
  std::optional<std::size_t> next;
  std::optional<std::size_t> previous;
  std::optional<std::size_t> begin;
};

/// Cellar slots and second arrays come last.
using Drawing = std::vector<DrawnSlot>;

/// `keys` gives the key of each number.
Drawing draw(const tables::AnyTable& table, const std::vector<Key>& keys);

}  // namespace hashproof::trace
