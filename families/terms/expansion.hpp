#pragma once

#include <optional>

#include "term.hpp"

namespace hashproof::terms {

/// The integers, or the polynomials over GF(2) with xor as their sum; either may have a modulus.
/// Or a finite field, whose values are the polynomials of finite_fields.hpp.
struct Ring {
  bool is_binary = false;
  Term modulus = {};
  Term field = {};

  /// Whether the sum of reduced values is their xor.
  bool adds_by_xor() const;
  /// The value that a number stands for.
  Term value_of(Term number) const;
  Term add(Term a, Term b) const;
  Term multiply(Term a, Term b) const;
  Term power_of(Term base, Term exponent) const;
  Term add_over(Term index, Term body) const;
  /// The least number that stands for it.
  Term reduced(Term value) const;
  /// What was added up, one level deep.
  std::vector<Term> summands(Term value) const;
  Term total(Store& store, const std::vector<Term>& summands) const;

  auto operator<=>(const Ring&) const = default;
};

/// The term is ring.reduced(value), in the ring that its outermost operation belongs to.
struct RingValue {
  Ring ring;
  Term value;
};
RingValue as_ring_value(Term term);

/// A summand of a polynomial in some unknowns, which stands once for each value of its indices.
struct Part {
  std::vector<Term> indices;
  /// Free of the unknowns, as are the exponents and the places of entries.
  Term coefficient;
  /// Unknown symbols or their entries, with exponents that are not negative.
  std::vector<Factor> unknowns;
};

/// The value as a polynomial in the unknowns, if it is one. One part at most has no unknowns, and
/// that has no indices.
std::optional<std::vector<Part>> expand(Term value, const Ring& ring, const Symbols& unknowns);

}  // namespace hashproof::terms
