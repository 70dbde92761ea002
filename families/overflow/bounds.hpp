#pragma once

#include <optional>
#include <span>

#include "../formula/expression.hpp"

// Intervals that hold every value of an operation on whole numbers.
namespace hashproof::overflow {

struct Interval {
  Integer low;
  Integer high;

  bool operator==(const Interval&) const = default;
};

/// Nothing if none are known.
using Bounds = std::optional<Interval>;

inline bool is_point(const Bounds& b) { return b && b->low == b->high; }
inline bool is_natural(const Bounds& b) { return b && b->low >= 0; }

Bounds hull(const Bounds& a, const Bounds& b);

/// Of all the numbers in it.
Bounds bounds_of(const formula::Value& value);
Bounds bounds_of(const formula::WordType& type);
bool fits(const Bounds& bounds, const formula::WordType& type);

Bounds bounds_of(formula::Operator op, const Bounds& a, const Bounds& b);

/// Of up to `terms` numbers within `each`, joined by +, * or xor.
Bounds bounds_of_total(formula::Operator op, const Bounds& each, const Integer& terms);

/// An argument that is a vector has the bounds of its numbers, and at most `length` entries.
Bounds bounds_of(const formula::Function& function, std::span<const Bounds> arguments,
                 const Integer& length);

}  // namespace hashproof::overflow
