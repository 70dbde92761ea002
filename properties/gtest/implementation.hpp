#pragma once

#include "assertion.hpp"

namespace hashproof::detail {

/// Whether a C++ callable, or an expression in its names, computes the assertion's formula.
/// Throws InvalidInput and OutOfReach.
Judgement judge_implementation(const Assertion& assertion, const Subject& subject);

}  // namespace hashproof::detail
