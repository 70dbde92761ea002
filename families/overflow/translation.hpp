#pragma once

#include <optional>
#include <vector>

#include "../formula/program.hpp"
#include "machine_arithmetic.hpp"

namespace hashproof::overflow {

/// What is known of the values that a program gets from outside.
struct Outside {
  /// By slot, for its given names.
  std::vector<Bounds> names = {};
  /// For h(...).
  Bounds hash = std::nullopt;
  /// Whether keys and parameters have 64 bits even where they need fewer.
  bool has_long_inputs = false;
};

/// A formula as a programming language computes it, written in exact arithmetic.
struct Translation {
  formula::Formula formula;
  /// Of the first operation whose result may differ from the exact one.
  text::Place departure;
  /// Whether that is in a constant, a set or a filter, so that the two may have other inputs.
  bool changes_inputs = false;
};

/// Nothing if ranges and masks prove that the language computes the exact value for all inputs, or
/// if the text cannot be in that language. Throws OutOfReach if the formula is too long for that.
std::optional<Translation> translate(const formula::Program& program, const Outside& outside,
                                     Language language);

}  // namespace hashproof::overflow
