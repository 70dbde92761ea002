#pragma once

#include "term.hpp"

// These prove what they say for all values of the symbols that meet the hypotheses. False and null
// only mean that no proof was found.
namespace hashproof::terms {

bool is_not_negative(Term term);
bool is_positive(Term term);
bool at_most(Term a, Term b);
/// 0 <= term < end, for whole terms.
bool is_below(Term term, Term end);

/// Bounds in constants alone.
Term lowest(Term term);
Term highest(Term term);
/// highest - lowest.
Term width_of(Term term);

/// A constant n with 0 <= term < 2^n.
Term bits_of(Term term);

/// The same for a term in constants, under the hypotheses.
bool follows_from_hypotheses(Term not_negative);

}  // namespace hashproof::terms
