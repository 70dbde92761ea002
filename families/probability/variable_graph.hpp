#pragma once

#include <optional>
#include <utility>

#include "../compile/sums.hpp"
#include "variable.hpp"

namespace hashproof::probability {

/// A variable with the family's formula written into it. Each parameter of each draw is an input,
/// and so is each entry of a vector whose entries are chosen one by one. An input is the index of a
/// member of its set, so the inputs are uniform and independent.
struct VariableGraph {
  compile::Graph graph;
  compile::Id numerator;
  Integer denominator;
  /// These two are 0 or 1. The fault is 1 wherever Variable::value() would refuse.
  compile::Id condition;
  compile::Id fault;
};

/// Throws compile::Unsupported. What it builds, also in vain, is charged to the allowance.
VariableGraph lower_variable(const Variable& variable, formula::Allowance& allowance);

/// The functions with these values of the inputs.
Functions functions_of(const Variable& variable, const compile::Case& inputs);

/// The least and greatest value that the quantity could have under any hash values at all.
std::optional<std::pair<Rational, Rational>> bounds_of(const Variable& variable);

}  // namespace hashproof::probability
