#pragma once

#include <vector>

#include "../../../families/compile/graph.hpp"

namespace hashproof::expectation {

/// Whether the nodes read inputs of one range, and keep their values when those are permuted among
/// themselves and when their values are renamed. It is true only with a proof.
/// Cost: five passes over the nodes.
bool depend_only_on_loads(const compile::Graph& graph, const std::vector<compile::Id>& roots);

}  // namespace hashproof::expectation
