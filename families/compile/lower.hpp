#pragma once

#include "../formula/formula_source.hpp"
#include "graph.hpp"

namespace hashproof::compile {

struct Lowered {
  Graph graph;
  /// The limbs of the code, lowest first, and then the fault flag.
  std::vector<Id> outputs;
};

/// The graph for the keys in `keys`, a set of tuples like source.keys(), whose indices count from
/// 0. Throws Unsupported.
Lowered lower(const formula::FormulaSource& source, const formula::Domain& keys,
              const Coding& coding);

}  // namespace hashproof::compile
