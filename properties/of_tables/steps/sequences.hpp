#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "../../../families/numbers/dice.hpp"
#include "step.hpp"

namespace hashproof::steps {

struct KeyLimits {
  std::uint64_t max_key = 0;
  /// At most this many different keys in a sequence.
  std::optional<std::size_t> keys = std::nullopt;
};

struct Scale {
  /// The table holds at most this many keys at once.
  std::size_t stored = 4;
  /// It ends after about so many steps.
  std::size_t length = 100;
  /// Nothing but churn on new keys, until every slot has held one.
  bool is_turnover = false;
};

/// Phases that fill, drain and churn, on keys that are stored, erased, or new to the table.
Steps random_steps(Dice& dice, const Scale& scale, const KeyLimits& limits);

/// Gives more than half of a table one home slot, for each of a few prime sizes. That is where
/// quadratic probing runs out of slots, and random strides seldom get there. The rounds begin with
/// the usual sizes. Nothing after the last, or if the limits allow too few keys.
std::optional<Steps> crowding_steps(std::size_t round, const KeyLimits& limits);

/// Followed by steps that ask for the size and for every key that they name.
Steps with_inspection(Steps steps);

}  // namespace hashproof::steps
