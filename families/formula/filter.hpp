#pragma once

#include "domain.hpp"
#include "evaluator.hpp"

namespace hashproof::formula {

/// The members of `set` that meet `condition` when they stand in `slot`.
///
/// A set of any size can be cut by parity, a residue class, a bound or single exceptions, joined
/// by `and`. Any other condition is tried on each member, and throws OutOfReach if they are many.
Domain filtered(Domain set, const Expression& condition, std::size_t slot, Evaluator& evaluator);

}  // namespace hashproof::formula
