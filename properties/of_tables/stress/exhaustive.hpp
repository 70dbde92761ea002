#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>

#include "../../../families/integer.hpp"
#include "../../options.hpp"
#include "stress.hpp"

namespace hashproof::stress {

/// A table small enough to search.
struct TinyTable {
  tables::Design design;
  std::size_t slots = 1;
  std::size_t keys = 1;
  /// Whether to search one hash function of those that differ only in the names of the keys.
  /// That is sound for a table that can only compare its keys with ==.
  bool rename_keys = true;

  /// A size that takes a second or two. A treeified table gets trees from three keys on.
  static TinyTable of(tables::Design design);
};

struct Exploration {
  Findings findings;
  /// All that are covered, and those that were searched.
  Integer hash_functions;
  std::uint64_t searched = 0;
  /// Summed over the searched functions.
  std::uint64_t states = 0;
};

using ExplorableMaker = std::function<std::unique_ptr<Explorable>(const Scenario& scenario)>;

/// Tries every operation in every reachable state, under every function of HashChoices. A rehash
/// keeps the number of slots. A witness is as short as any. Throws OutOfReach.
Exploration explore(const ExplorableMaker& make, const TinyTable& tiny, const Options& options);

/// The same for our own table. Refuses a design whose states or hashes cannot be listed.
Exploration explore(const TinyTable& tiny, const Options& options);

}  // namespace hashproof::stress
