#pragma once

#include <functional>

#include "term.hpp"

// The other operations, each brought to its normal form: masks and shifts are mod and div, a
// remainder of a quotient is a quotient of a remainder, fields of bits that do not overlap are a
// sum, and a reduction that the ranges or a later one make idle is left out.
// Operands must be whole, and the caller shows that each operation is defined.
namespace hashproof::terms {

Term entry(const Symbol& vector, std::vector<Term> indices);

Term mod(Term value, Term modulus);
Term div(Term value, Term divisor);
Term ceil_div(Term value, Term divisor);
/// A term that is congruent to the value, without its reductions by multiples of the modulus.
Term residue(Term value, Term modulus);

Term sum_over(Term index, Term body);
Term xor_over(Term index, Term body);

Term bit_xor(Term a, Term b);
Term bit_and(Term a, Term b);
Term bit_or(Term a, Term b);
/// Any term as an xor. 0 has no operands.
std::vector<Term> xor_operands(Term term);
Term xor_of(Store& store, const std::vector<Term>& operands);

Term carryless_product(Store& store, const std::vector<Factor>& factors);
Term carryless_product(Term a, Term b);
/// Any term as such a product.
std::vector<Factor> carryless_factors(Term term);
/// Requires: the polynomial is a number from 2 on.
Term carryless_mod(Term value, Term polynomial);
Term carryless_residue(Term value, Term polynomial);

Term popcount(Term value);
/// 1 or 0.
Term not_negative(Term value);
/// Requires: the condition is 1 or 0.
Term choice(Term condition, Term then, Term otherwise);
/// The sum, but z - M*(z >= M) as z mod M if z is below 2M.
Term with_last_subtraction(Term sum);
Term maximum(Term a, Term b);
Term minimum(Term a, Term b);
Term lookup(Term position, const std::vector<Term>& numbers);
Term nth_prime(Term rank);

/// Builds the term anew, with `replace` tried on each part that mentions one of the symbols. It
/// gives null for a part that is to be built from its own parts.
Term rewrite(Term term, const Symbols& symbols, const std::function<Term(Term)>& replace);
Term substitute(Term term, Term part, Term replacement);

}  // namespace hashproof::terms
