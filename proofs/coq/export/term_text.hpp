#pragma once

#include <map>
#include <optional>
#include <set>

#include "../../../families/terms/expansion.hpp"
#include "../../../families/terms/family_term.hpp"
#include "code.hpp"

namespace hashproof::coq {

using terms::Op;
using terms::Ring;
using terms::Role;
using terms::Symbol;
using terms::Symbols;
using terms::Term;

/// Where a term is evaluated: at one of the keys, and at a draw of the parameters.
struct Point {
  std::size_t key = 0;
  std::string draw = "draw0";
  /// Is asked first for each part of the term.
  std::function<std::optional<Code>(Term)> special = {};
};

/// The new parameters that the prover reads in place of one.
struct Recoding {
  /// The upper half, or what a mask or a rank gives.
  const Symbol* first = nullptr;
  /// The lower half, if it is cut in two.
  const Symbol* second = nullptr;
};

/// The prover's terms in Coq. A parameter is a number at a place of a draw, as in library/Space.v.
class TermText {
 public:
  TermText(const terms::FamilyTerm& family, const formula::Resolved& formula);

  /// Throws Unexportable.
  Code operator()(Term term, const Point& point = {});
  Code place(Term read, const Point& point = {});
  /// The place of an entry of the parameter.
  Code place(const Symbol& parameter, const Codes& positions) const;
  /// The identifier of an index or of the value of a fold.
  Code variable(Term symbol);
  /// `0 <= index < count`.
  Code range(Term index, const Point& point = {});
  /// In Q, as a quotient.
  Code chance(Term term);

  /// In the order of the formula.
  const std::vector<const Symbol*>& parameters() const { return parameters_; }
  /// Null if the prover reads the parameter itself.
  const Recoding* recoding(const Symbol& parameter) const;

  /// The exponents of 2 that were written, if they are constants but no numbers.
  const std::set<Term>& exponents() const { return exponents_; }

 private:
  struct Place {
    Codes before;
    Codes after;
  };

  void locate(const Symbol& parameter, Place place);
  Code symbol(Term term, const Point& point);
  Code polynomial(Term term, const Point& point);
  Code monomial(terms::Monomial monomial, const Point& point);
  Code loop(Term term, const Point& point);
  Code carryless_product(Term term, const Point& point);

  const terms::FamilyTerm* family_;
  const formula::Resolved* formula_;
  terms::Store* store_;
  std::vector<const Symbol*> parameters_;
  std::map<const Symbol*, Place> places_;
  std::map<const Symbol*, Recoding> recodings_;
  std::map<const Symbol*, Code> variables_;
  std::set<Term> exponents_;
};

/// `vector[positions[0]][positions[1]]...`, down to a number.
Code entry_of(Code vector, const Codes& positions);

/// The `arithmetic` of library/Arithmetic.v.
inline Code arithmetic_of(const Ring& ring) { return {ring.is_binary ? "binary" : "integers"}; }

}  // namespace hashproof::coq
