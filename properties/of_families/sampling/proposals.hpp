#pragma once

#include <string_view>

#include "../../../families/source.hpp"
#include "key_shape.hpp"

// Real faults hide from random keys, and show at keys with a structure. These are the structures.
namespace hashproof::sampling {

/// Keys to try against each other, the most promising first. They are made only when needed, since
/// a key may be long. If they are too many for one go, the anchor joins every part.
struct Pool {
  std::string_view kind;
  Value anchor;
  std::vector<std::function<Value()>> members;
};

/// Positive differences below `size` that often matter: powers of two, the `numbers` of the formula
/// with their multiples and divisors, small numbers, and small odd multiples of powers of two.
Numbers notable_offsets(const Integer& size, const Numbers& numbers);

/// Each number that is no power of two, over each of its prime factors below 2^20, or over another
/// of the numbers. Largest first.
Numbers large_divisors(const Numbers& numbers);

/// `size` is how many keys can be tried in one go.
std::vector<Pool> propose(const Source& source, std::size_t size, Dice& dice);

/// Keys near the given one.
Pool neighbours(const Source& source, const Value& key, const Value& anchor);

/// The worst keys of a small model, blown up to the full size in many ways.
std::optional<Pool> lift(const Source& source, const Keys& small_keys, const Domain& small_space);

}  // namespace hashproof::sampling
