#pragma once

#include "constants.hpp"

namespace hashproof::algebra {

/// The set of a name that is drawn as a vector, or null.
const Expression* vectors_of(const Resolved& family, const Expression& name);

/// What an entry or a slice subscripts.
formula::Axis axis_of(const Expression& entry);

Expression one_less(Expression index);

/// The subscripts that count from 1. `open` is told what that assumes of the free constants.
formula::Axes axes_from_one(const Resolved& family, Constants& open, formula::Work work);

/// What keeps every instance from counting from 1, where none is shown to. A proof needs these only
/// of a rewritten formula, which may have lost subscripts. It finds those of any other in range.
std::vector<formula::Assumption> assumptions_from_zero(const Resolved& family, formula::Work work);

}  // namespace hashproof::algebra
