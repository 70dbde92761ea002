#pragma once

#include "outline.hpp"

namespace hashproof::syntax {

/// Adds the clauses and conditions in the tokens, each clause as `names in SET` or `name = VALUE`
/// whichever way it was printed. Requires: the outline has its head.
void outline_each_clause(const Tokens& tokens, Outline& outline);

}  // namespace hashproof::syntax
