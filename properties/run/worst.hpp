#pragma once

#include <tuple>
#include <vector>

#include "../../families/integer.hpp"

namespace hashproof {

/// The most frequent outcome found so far. Results of tiles combine in any order.
struct Worst {
  Integer count = -1;
  /// Ascending indices.
  std::vector<Integer> keys;
  /// As Event::outcome_of() gives it.
  std::vector<Integer> outcome;

  /// A tie goes to the earlier keys, and then to the smaller outcome.
  void absorb(Worst other) {
    if (std::tie(count, other.keys, other.outcome) < std::tie(other.count, keys, outcome)) {
      *this = std::move(other);
    }
  }
};

}  // namespace hashproof
