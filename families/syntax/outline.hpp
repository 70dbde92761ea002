#pragma once

#include <string>
#include <vector>

#include "token.hpp"

namespace hashproof::syntax {

struct ClauseOutline {
  Tokens names;
  /// `odd`, `even` or `prime`, as in `a odd in [2^w]`.
  Tokens adjectives;
  /// From the `in` or `=` on.
  Tokens rest;
};

/// As formula::Listing.
struct ListingOutline {
  Token vector;
  bool is_from_one = false;
  Tokens length;
};

/// A family cut into its parts. The grammar needs all declared names before it reads any part.
struct Outline {
  std::string head = "h";
  Tokens keys;
  Tokens body;
  std::vector<ClauseOutline> clauses;
  /// Those that stand on their own among the clauses, such as `a != 0`.
  std::vector<Tokens> conditions;
  std::vector<ListingOutline> listings;
};

Outline outline_family(const Tokens& typed);

/// For a reader that takes plain clauses alone.
void refuse_conditions(const Outline& outline);

/// An outline of nothing but plain clauses.
Outline outline_clauses(const Tokens& tokens);

/// A lone expression, without line breaks and closing punctuation.
Tokens outline_expression(const Tokens& tokens);

}  // namespace hashproof::syntax
