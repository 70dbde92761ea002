#pragma once

#include "domain.hpp"
#include "program.hpp"

namespace hashproof::formula {

/// The buckets of a formula: those of its `buckets` clause, or else as many as the constant `m` or
/// the outermost modulus says. Refuses if these differ or none is there.
Domain find_buckets(const Program& program, Evaluator& evaluator);

/// Requires: a set of whole numbers that is not empty.
bool is_consecutive(const Domain& set);

}  // namespace hashproof::formula
