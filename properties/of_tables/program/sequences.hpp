#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "../../../families/numbers/dice.hpp"
#include "program.hpp"

namespace hashproof::program {

/// Up to `count` different keys in 0..max_key, and at least one, in one of several patterns: runs,
/// range ends, random keys, and steps that put keys in one slot of tables of many sizes.
std::vector<std::uint64_t> key_pool(Dice& dice, std::size_t count, std::uint64_t max_key);

struct Scale {
  /// The table holds at most this many keys at once.
  std::size_t stored = 4;
  /// It ends after about so many steps.
  std::size_t length = 100;
  /// Nothing but churn on new keys, until every slot has held one.
  bool is_turnover = false;
};

/// Phases that fill, drain and churn, on keys that are stored, erased, or new to the table.
Steps random_steps(Dice& dice, const Scale& scale, const Search& settings);

/// Gives more than half of a table one home slot, for each of a few prime sizes. That is where
/// quadratic probing runs out of slots, and random strides seldom get there. The rounds begin with
/// the usual sizes. Nothing after the last, or if the settings allow too few keys.
std::optional<Steps> crowding_steps(std::size_t round, const Search& settings);

/// Steps that ask for the size and for every key that `steps` name.
Steps inspection(const Steps& steps);

/// In the order of their first use.
std::vector<std::uint64_t> keys_of(const Steps& steps);

/// The most keys that are stored at once.
std::size_t peak_size(const Steps& steps);

}  // namespace hashproof::program
