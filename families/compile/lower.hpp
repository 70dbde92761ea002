#pragma once

#include "../blocks.hpp"
#include "../formula/plain_family.hpp"
#include "term.hpp"

namespace hashproof::compile {

struct Lowered {
  Graph graph;
  /// The limbs of the code, lowest first, and then the fault flag.
  std::vector<Id> outputs;
};

/// The graph for the keys in `keys`, a set of tuples like family.keys(), whose indices count from
/// 0. Throws Unsupported.
Lowered lower(const formula::PlainFamily& family, const formula::Domain& keys,
              const Coding& coding);

/// The hash value for tuples like those of family.keys() and family.functions().
/// Throws Unsupported, or Error for what may lie in a branch that is never taken.
Id lower_value(const formula::PlainFamily& family, Terms& terms, const Term& key,
               const Term& function);

/// Where an expression's names and calls get their values.
struct Surroundings {
  /// The terms of the first slots. The others are constants.
  const std::vector<Term>* inputs;
  const formula::Evaluator* constants;
  /// As formula::Evaluator::Calls.
  std::function<Term(const std::string& name, const Term& argument)> calls;
};

/// A part of the program's formula. Throws as lower_value() does.
Term lower_expression(const formula::Program& program, const formula::Expression& expression,
                      const Surroundings& surroundings, Terms& terms);

/// A graph to reason about, whose leaves are the numbers in the key and in the parameters.
struct Symbolic {
  Graph graph;
  /// The hash value. The ranges prove that it exists and lies in the buckets everywhere.
  Id value = no_node;
  /// The set of each number, in the order of flatten(). They are independent, and uniform on these.
  std::vector<formula::Domain> parameter_sets;
};

/// For all keys with the same lengths as `key`, or if `is_fixed` for that key alone.
/// Throws Unsupported.
Symbolic lower_symbolic(const formula::PlainFamily& family, const formula::Value& key,
                        bool is_fixed);

}  // namespace hashproof::compile
