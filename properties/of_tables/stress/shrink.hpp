#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "scenario.hpp"

namespace hashproof::stress {

/// A change that makes a scenario simpler. It is small, so that many can be listed and few applied.
struct Edit {
  enum class Kind : std::uint8_t {
    Cut,       // drops `value` operations from `index` on
    Forget,    // drops the operations on key `index`
    Slots,     // sets the number of slots
    Renumber,  // numbers the keys in the order of their first use
    Trim,      // keeps the first `value` keys
    Argument,  // sets that of operation `index`
    Lower,     // takes `value` from every first code, which keeps their collisions
    First,     // sets the first code of key `index`
    Second,    // and the second
  };

  Kind kind;
  std::size_t index = 0;
  std::uint64_t value = 0;
};

/// The boldest first. Each lowers the first of these that it changes, so shrinking ends: the
/// length, the slots, the arguments in order, the number of keys, the codes in order.
std::vector<Edit> simplifications(const Scenario& scenario);

Scenario edited(Scenario scenario, const Edit& edit);

}  // namespace hashproof::stress
