#pragma once

#include <algorithm>
#include <cstdint>

#include "table.hpp"

// The parts of the invariants that one function or one bucket can break alone.
namespace hashproof::fks {

/// I1: it is not in the variant's family.
inline bool is_foreign(const Table& table, const Function& function) {
  const Uint128 offsets = rules_of(table.variant).has_offset ? table.p : 1;
  return function.m > 1 && (function.a == 0 || function.a >= table.p || function.b >= offsets);
}

/// I6, for a bucket of so many keys. Some textbooks give an empty bucket one slot.
inline std::uint64_t most_inner_slots(const Table& table, std::uint32_t keys) {
  return rules_of(table.variant).inner_slots(std::max(keys, 1U));
}

}  // namespace hashproof::fks
