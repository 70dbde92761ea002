#pragma once

#include <optional>

#include "outline.hpp"

// Vectors that are printed by their entries. The tokens that these take have no End.
namespace hashproof::syntax {

struct Subscripted {
  Token stem;
  Tokens subscript;
};

/// `x_1`, `x_d` or `x_{d-1}`.
std::optional<Subscripted> as_subscripted(const Tokens& entry);

/// `x_1, ..., x_d` or `x_0, x_1, x_2`, if the tokens are that.
std::optional<ListingOutline> as_listing(const Tokens& tokens);
/// Nothing unless the first subscript is 0 or 1.
std::optional<ListingOutline> listing_between(const Token& vector, const Tokens& first,
                                              const Tokens& last);

/// `(S)^(length)`.
Tokens vectors_over(const Tokens& set, const ListingOutline& listing);

}  // namespace hashproof::syntax
