#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "../../../families/numbers/dice.hpp"
#include "step.hpp"

namespace hashproof::steps {

/// A negative key is in two's complement.
/// Requires: min_key <= max_key, and max_key < 2^63 if min_key is negative.
struct KeyLimits {
  std::uint64_t max_key = 0;
  /// At most this many different keys in a sequence.
  std::optional<std::size_t> keys = std::nullopt;
  std::int64_t min_key = 0;

  /// One less than the number of keys.
  std::uint64_t span() const { return max_key - least(); }
  std::uint64_t least() const { return static_cast<std::uint64_t>(min_key); }
  bool allows(std::uint64_t key) const { return key - least() <= span(); }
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
