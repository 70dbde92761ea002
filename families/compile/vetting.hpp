#pragma once

#include "instruction.hpp"

// Users build with their own compiler and Highway, for instruction sets that our tests may never
// have met. So vector code must first agree with plain loops on the machine that runs it.
namespace hashproof::compile {

/// The candidate if it gives the lanes of the scalar kernel on two groups of values, and otherwise
/// that kernel. Requires: the candidate is null, or vector_kernel() has one for these arguments.
Kernel vetted(Kernel candidate, Op op, Width width, Width from);

}  // namespace hashproof::compile
