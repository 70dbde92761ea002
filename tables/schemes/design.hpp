#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "../bloom.hpp"
#include "../cuckoo.hpp"
#include "../treeified.hpp"
#include "../upkeep.hpp"
#include "scheme.hpp"

namespace hashproof::tables {

/// Tables that are chosen at run time hold the numbers of keys, not the keys themselves.
using KeyNumber = std::uint32_t;

/// The distance from home at an attempt, counted from 0, as a number below m.
using Offset = std::function<std::size_t(KeyNumber key, std::size_t attempt, std::size_t m)>;

/// A scheme with all of its rules. Rules of other schemes are ignored.
struct Design {
  Scheme scheme = Scheme::Chaining;
  bool chain_at_head = false;
  std::size_t cellar = 0;
  bool shift_back = false;
  bool reuse_tombstones = true;
  /// If set, it replaces the sequence of linear or quadratic probing.
  Offset offset = nullptr;
  bool repair_steps = false;
  bool ties_swap = false;
  bool stop_early = false;
  /// Direct addressing as a BitSet.
  bool bits = false;
  CuckooRules cuckoo = {};
  TreeRules trees = {};
  BloomRules bloom = {};
  /// If set, the table is wrapped in Growing.
  std::optional<Upkeep> upkeep = std::nullopt;

  /// All slots of a table whose hash addresses m.
  std::size_t total_slots(std::size_t m) const;
  /// After which an insert gives up. 0 for a scheme that evicts no keys.
  std::size_t most_evictions(std::size_t m) const;
  /// Whether other sizes are refused, or leave slots that a key cannot reach.
  bool needs_power_of_two() const;
};

/// Refuses a number of slots that the scheme cannot have.
void require_slots(Scheme scheme, std::size_t m);

/// Those that the design's audit checks, in ascending order.
std::vector<Invariant> invariants(const Design& design);

}  // namespace hashproof::tables
