#pragma once

#include "domain.hpp"
#include "evaluator.hpp"

namespace hashproof::formula {

/// Leaves in `set` the members that meet `condition` when they stand in `slot`.
///
/// A set of any size can be cut by parity, a residue class, a bound or single exceptions, joined
/// by `and`. Any other condition is tried on each member. If that is too much work the result is
/// false, and the set still has members that fail.
bool filter(Domain& set, const Expression& condition, std::size_t slot, Evaluator& evaluator);

}  // namespace hashproof::formula
