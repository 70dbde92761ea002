#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <vector>

#include "plane_table.hpp"

namespace hashproof::perfect {

using Members = std::vector<std::uint64_t>;

/// Walks sets of n of a table's keys in order, with a bitset of the functions that are still
/// injective. A set is a stem of n - 2 keys and then a pair. Each thread needs its own walker.
class SetWalker {
 public:
  /// Gets the first n - 1 keys that some sets share, and the last key of each, ascending.
  /// Returns whether the walk goes on.
  using Visit = std::function<bool(const Members& prefix, const Members& last_keys)>;

  /// Requires: 2 <= n <= table.keys(). Takes 8 * n * keys bytes for each word of the table.
  SetWalker(const PlaneTable& table, std::size_t n);

  /// Visits the sets that the table does not separate, among those that start with `prefix` or one
  /// of the count - 1 prefixes after it. A prefix is n - 1 keys that leave room for one more.
  void walk(Members prefix, std::uint64_t count, const Visit& visit);

 private:
  /// For each key y after the first `depth` of the prefix, the functions of a word that are
  /// injective on those keys and y. Later words are seldom needed, and so computed on demand.
  const std::uint64_t* alive(std::size_t depth, std::size_t word);
  std::uint64_t* row(std::size_t depth, std::size_t word);
  void find_unseparated(std::size_t x);
  void next_stem();

  const PlaneTable* table_;
  std::size_t stem_;
  Members prefix_;
  Members unseparated_;
  std::vector<std::uint64_t> rows_;
  /// For each word, the greatest depth whose row is up to date.
  std::vector<std::size_t> fresh_depth_;
  /// Words from this one on have no fresh rows past depth 0.
  std::size_t words_in_use_ = 0;
};

}  // namespace hashproof::perfect
