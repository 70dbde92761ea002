#pragma once

#include <string>
#include <vector>

#include "../numbers/dice.hpp"
#include "domain.hpp"
#include "program.hpp"

namespace hashproof::formula {

/// The key's names or the parameters of a program, and the tuples of values that they take.
struct Inputs {
  Inputs() = default;

  /// Builds their sets. Refuses an empty one.
  Inputs(const Program& program, std::vector<std::size_t> slots, Evaluator& evaluator,
         text::Warnings& warnings);

  const Program* program = nullptr;
  std::vector<std::size_t> slots;
  Domain tuples = Domain::tuples({});
  /// The positions whose set is too large to filter. There `tuples` still has all candidates.
  std::vector<std::size_t> unfiltered;

  /// Whether a member of `tuples` passes the filters that are left. No estimate covers those, so
  /// they spend the allowance, if there is one.
  bool admits(const Value& tuple, Allowance* allowance = nullptr) const;
  /// Exactly uniform over those that pass. Throws OutOfReach if hardly any does.
  Value draw(Dice& dice, Allowance* allowance = nullptr) const;

  /// The same names, taking just these tuples, in this order.
  Inputs listing(std::vector<Value> members) const;

  void assign(const Value& tuple, Evaluator& evaluator) const;
  /// "a = 3, b = 0".
  std::string describe(const Value& tuple) const;
};

}  // namespace hashproof::formula
