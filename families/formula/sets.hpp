#pragma once

#include <functional>

#include "domain.hpp"
#include "expression.hpp"
#include "work.hpp"

namespace hashproof::formula {

using Evaluate = std::function<Value(const Expression&)>;

/// The set that an expression of a set kind denotes; `evaluate` gives the numbers in it.
/// It may be empty. Throws text::Refusal, or OutOfReach.
Domain build_set(const Expression& set, const Evaluate& evaluate, Work& work);

/// The members for which `keeps` is true, found by trying each. Throws OutOfReach at once if
/// that is too much.
Domain try_each(const Domain& set, const std::function<bool(const Value&)>& keeps, Work& work);

}  // namespace hashproof::formula
