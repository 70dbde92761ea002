#pragma once

#include <functional>
#include <optional>

#include "term.hpp"

// Sums, products and powers, multiplied out. A power of two with a free exponent has the base 2
// and no number in its exponent, so 4^(w + 1) is 4 * 2^(2w).
namespace hashproof::terms {

Term operator+(Term a, Term b);
Term operator-(Term a, Term b);
Term operator*(Term a, Term b);
Term operator+(Term a, const Rational& b);
Term operator-(Term a, const Rational& b);
Term operator*(Term a, const Rational& b);
inline Term operator-(Term a) { return a * -1; }

/// Requires: a whole exponent, and a base that is not 0 if the exponent is negative.
Term power(Term base, Term exponent);
Term power(Term base, const Integer& exponent);
Term two_to(Term exponent);
/// Requires: b is not 0.
inline Term operator/(Term a, Term b) { return a * power(b, -1); }

/// Any term as a polynomial. 0 has no monomials.
std::vector<Monomial> monomials_of(Term term);
/// The same, each as a term.
std::vector<Term> summands_of(Term term);
Term product_of(Store& store, const Rational& coefficient, std::vector<Factor> factors);
Term sum_of(Store& store, const std::vector<Term>& summands);
/// The sum of the summands that pass.
Term summands_where(Term term, const std::function<bool(Term)>& passes);

/// What it is a polynomial in: the bases that are no numbers, and the atoms of its exponents.
std::vector<Term> atoms_of(Term term);

struct Line {
  Term slope;
  Term rest;
};
/// term = slope * atom + rest, if the atom is an atom of neither.
std::optional<Line> as_line(Term term, Term atom);

/// The value of a number that is whole.
std::optional<Integer> whole_number(Term term);

}  // namespace hashproof::terms
