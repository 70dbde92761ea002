#pragma once

#include <cstdint>
#include <vector>

#include "../../families/family.hpp"
#include "../options.hpp"
#include "../report.hpp"

namespace hashproof {

/// How often the event of a claim happens at each pair of keys, for a picture. Where a set has more
/// than two keys, a pair has the count of the worst set that holds it. A cell pools several keys by
/// their worst pair.
struct PairMap {
  struct Cell {
    std::size_t row;
    std::size_t column;
    Key first;
    Key second;
    std::uint64_t count;
  };

  /// The first key of each row, and as much of each column.
  std::vector<Key> keys;
  std::uint64_t keys_in_cell = 1;
  /// Those with row <= column and a count above 0.
  std::vector<Cell> cells;
  /// Of its first two keys.
  std::size_t witness_row = 0;
  std::size_t witness_column = 0;

  /// Otherwise it has the witness and some other keys.
  bool has_all_keys = true;
  /// Otherwise the functions were drawn at random.
  bool has_all_functions = true;
  std::uint64_t functions = 0;
  /// The least count that breaks the bound; from drawn functions, beyond what chance explains.
  Integer breaking_count;
};

/// Counts all keys if that takes no more than `steps`. Throws OutOfReach if even a few are too
/// many. Requires: the witness is one for this claim.
PairMap map_pairs(const Family& family, const Claim& claim, const Witness& witness, double steps,
                  const Options& options);

}  // namespace hashproof
