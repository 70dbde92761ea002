#pragma once

#include <optional>

#include "term.hpp"

// As in inequalities.hpp, false and null only mean that no proof was found.
namespace hashproof::terms {

/// Whether each of its monomials is whole.
bool is_integer(Term term);

/// term / divisor, if that is whole. Requires: the divisor is not 0.
Term quotient(Term term, Term divisor);
inline bool divides(Term divisor, Term term) { return term && quotient(term, divisor); }

/// term = multiple * divisor + rest, where the rest has the monomials that it does not divide.
struct Division {
  Term multiple;
  Term rest;
};
Division divide(Term term, Term divisor);

/// The denominator is positive, and neither has a negative exponent or a fraction as a coefficient.
struct Fraction {
  Term numerator;
  Term denominator;
};
std::optional<Fraction> as_fraction(Term term);

/// The n of a term that is 2^n. The second also shows that n >= 0.
Term exponent_of_two(Term term);
Term log_two(Term term);

/// A power of two that divides it, as large as its monomials show.
Term power_of_two_in(Term term);

/// A monomial that divides each of its monomials, and mentions none of the symbols.
Term common_factor(Term term, const Symbols& excluded);

bool is_odd(Term term);

/// body = digit * base^place, with 0 <= digit < base, and each place from 0 on at one index.
struct Digits {
  Term digit;
  Term base;
};
std::optional<Digits> as_digits(Term index, Term body);

/// weight = lowest * base^index, or lowest * base^(count - 1 - index), with constants from 1 on.
struct Places {
  Term lowest;
  Term base;
};
std::optional<Places> as_places(Term index, Term weight);

}  // namespace hashproof::terms
