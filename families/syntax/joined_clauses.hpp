#pragma once

#include "outline.hpp"

namespace hashproof::syntax {

/// Rewrites the clauses whose meaning rests on others: those of a vector's entries, and the names
/// of sets.
void join_clauses(Outline& outline);

}  // namespace hashproof::syntax
