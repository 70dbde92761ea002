#pragma once

#include "outline.hpp"

namespace hashproof::syntax {

/// `x_1, ..., x_d` or `x_0, x_1, x_2`, if the tokens are that. They have no End.
std::optional<ListingOutline> as_listing(const Tokens& tokens);

/// Adds the clauses and conditions in the tokens, each clause as `names in SET` or `name = VALUE`
/// whichever way it was printed. Requires: the outline has its head.
void outline_each_clause(const Tokens& tokens, Outline& outline);

}  // namespace hashproof::syntax
