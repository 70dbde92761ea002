#pragma once

#include <functional>
#include <vector>

#include "../../../families/formula/domain.hpp"

namespace hashproof::sampling {

using formula::Domain;
using formula::Value;
using Numbers = std::vector<Integer>;
using Keys = std::vector<Value>;

/// A key as a row of numbers that can be changed one by one. What comes of a change need not be a
/// key.
struct KeyShape {
  KeyShape(const Domain& space, Value key);

  Value key;
  Numbers numbers;
  /// The set of each number.
  std::vector<Domain> sets;

  Value with(const Numbers& others) const { return refill(key, others); }
  Value with(std::size_t position, const Integer& number) const;

  /// The number at a position, `offset` members further on, wrapping at the ends of its set.
  Integer moved(std::size_t position, const Integer& offset) const;
  /// The same key with each number as near to 0 as its set allows.
  KeyShape zeroed() const;
};

/// The last key, which is a longest one, zeroed.
inline KeyShape longest_zero(const Domain& space) {
  return KeyShape(space, space.at(space.size() - 1)).zeroed();
}

/// Whether any members of the sets of its entries make up a member.
bool has_free_entries(const Domain& space);

/// The key with one of its vectors of varying length cut or padded to `length`, at the front or the
/// back. It pads with zeros. Nothing if there is no such vector, or the length is not allowed.
std::optional<Value> resized(const Domain& space, const Value& key,
                             const std::function<std::size_t(std::size_t)>& length, bool at_front);

}  // namespace hashproof::sampling
