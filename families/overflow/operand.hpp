#pragma once

#include <cstdint>

#include "../limits.hpp"
#include "bounds.hpp"

namespace hashproof::overflow {

/// A number of low bits that stands for the whole value.
inline constexpr std::size_t all_bits = SIZE_MAX;

struct Word {
  formula::WordType type;
  /// By a cast or a suffix. Otherwise it is the narrowest that the operands allow.
  bool is_named = false;

  std::size_t bits() const { return type.bits; }
};

/// A part of pasted code, written in exact arithmetic. What the machine computes is the value of
/// `tree` wrapped into `word`, at least in the low bits that were asked for. That last wrap is
/// written only when an operation needs it, since sums and products pass it on.
struct Operand {
  formula::Expression tree;
  /// Of the tree's value, and of the machine's. For a vector or a set, of all its numbers.
  Bounds bounds = std::nullopt;
  Bounds actual = bounds;
  Word word = {};
  /// False if it may be a fraction, which no word holds.
  bool is_whole = true;
  /// No vector in it has more entries.
  Integer length = limits::vector_entries;
};

}  // namespace hashproof::overflow
