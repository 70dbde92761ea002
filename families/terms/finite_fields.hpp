#pragma once

#include "term.hpp"

// A term computes in a finite field as a polynomial whose atoms are elements. Any other whole term
// in such a polynomial stands for so many ones added up. So the normal form of polynomials serves
// every field, and nothing is known of the size of an element.
namespace hashproof::terms {

/// A polynomial that is a power of the prime stands for any irreducible one of its degree. Throws
/// Unsupported unless this is shown to be a field.
Term finite_field(Term polynomial, Term prime);
inline Term order_of(Term field) { return field[0]; }
inline Term characteristic_of(Term field) { return field[1]; }

/// The element of a number, as a polynomial. One past the order is reduced. Requires: it is whole
/// and not negative.
Term element(Term number, Term field);
/// The number of the polynomial's value.
Term in_field(Term polynomial, Term field);

/// Whether the polynomial is never 0 in the field. False only means that no proof was found.
bool is_unit(Term polynomial, Term field);

}  // namespace hashproof::terms
