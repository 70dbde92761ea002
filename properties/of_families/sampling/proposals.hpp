#pragma once

#include <string_view>

#include "../../../families/sources/source.hpp"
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

/// `size` is how many keys can be tried in one go.
std::vector<Pool> propose(const Source& source, std::size_t size, Dice& dice);

/// The least key with one of its numbers raised by one of the differences.
Pool differing_by(const Source& source, const std::vector<Integer>& differences);

/// Keys near the given one.
Pool neighbours(const Source& source, const Value& key, const Value& anchor);

/// The worst keys of a small model, blown up to the full size in many ways.
std::optional<Pool> lift(const Source& source, const Keys& small_keys, const Domain& small_space);

}  // namespace hashproof::sampling
