#pragma once

#include "rules.hpp"

// What several rules ask about the parameters that they draw.
namespace hashproof::calculus {

using terms::Part;

/// Those of the key and of its length.
Symbols key_symbols(const Store& store);
Symbols symbols_of(const std::vector<Term>& indices);

/// The goal's one term as a value in the ring that its event is about.
terms::RingValue ring_value_of(const Goal& goal);

/// Sets of the term's parameters that a rule may draw, while the others stay fixed.
std::vector<Symbols> parameter_choices(Term term);

/// Adds a move for each such set in which the value is a polynomial.
using OnPolynomial = std::function<Lemma(const std::vector<Part>& parts, const Symbols& drawn)>;
void add_for_polynomials(const terms::RingValue& value, Moves& moves, const OnPolynomial& conclude);

/// The largest chance that a parameter, or an entry of one, is any one member of the ring.
Term chance_of_value(Term read, const Ring& ring);
bool is_uniform_modulo(Term read, Term modulus);

/// A parameter or entry that is added to the value, and has no other part in it.
/// Null if there is none that is uniform modulo `uniform_modulo`, where that is given.
Term offset_in(Term value, const Ring& ring, const Symbols& excluded = {},
               Term uniform_modulo = {});

/// Whether the key decides which monomials the part has.
bool has_varying_shape(const Part& part);
/// Whether it is a coefficient times one parameter or entry.
bool is_linear(const Part& part);

/// Throws Unmet unless no monomial stands twice among them, for keys of one length.
void need_distinct_monomials(const std::vector<Part>& parts);

/// The coefficient as an input. Throws Unmet if the part may have no summand to carry it.
Term input_of(const Part& part, const Ring& ring);

/// The parts with unknowns and with a key in their coefficient, if each is linear in an entry that
/// is uniform modulo the modulus and in no other such part. Throws Unmet otherwise.
std::vector<Part> uniform_multiples(const std::vector<Part>& parts, Term modulus);

/// Whether keys that agree in the terms agree in all the inputs.
bool implies_agreement(const Goal& goal, const std::vector<Term>& terms,
                       const std::vector<Term>& inputs);

}  // namespace hashproof::calculus
