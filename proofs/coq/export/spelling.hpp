#pragma once

#include "../../../properties/of_families/prover/calculus/setting.hpp"
#include "formula_text.hpp"
#include "term_text.hpp"

namespace hashproof::coq {

/// An expression in the prover's normal form, with a proof that it is the one that was typed.
struct Spelled {
  Code code;
  /// A condition has 1 or 0.
  terms::Meaning meaning;
  /// Nothing if the two are the same by computation.
  std::optional<Script> proof = {};

  Term term() const { return number_in(meaning); }
  Script script() const { return proof ? *proof : Script().add("reflexivity."); }
};

/// Proves that what FormulaText writes equals what TermText writes, one operation at a time, so
/// that the tactics of library/Spelling.v need only undo one step of the normal form.
/// Throws Unexportable, or terms::Unsupported.
class Speller {
 public:
  Speller(calculus::Setting& setting, const FormulaText& typed, TermText& normal);

  Spelled whole(const formula::Expression& e);
  /// The same operators in Q, on whole numbers in normal form.
  Spelled rational(const formula::Expression& e);

  /// `have : e = normal form`, unless those are one text.
  void add_equation(const formula::Expression& e, Script& script);
  /// Defines a step of the formula, and adds its equation.
  void add_step(std::size_t slot, Script& script);

  /// Whether the length of some parameter was asked for.
  bool uses_lengths() const { return uses_lengths_; }

 private:
  class Loop;
  using Operands = std::vector<Spelled>;

  Spelled in_parts(const formula::Expression& e);
  Spelled boolean(const formula::Expression& e);
  Spelled compared(formula::Operator op, const Spelled& left, const Spelled& right);
  Spelled name(const formula::Expression& e);
  Spelled read(const Spelled& typed);
  Spelled length(const Spelled& vector);
  Spelled element(const formula::Expression& e);
  Spelled conditional(const formula::Expression& condition, const std::function<Spelled()>& then,
                      const std::function<Spelled()>& otherwise);
  Spelled function(const formula::Expression& e);
  Spelled loop(const formula::Expression& e);
  Spelled total_of_entries(const formula::Expression& e);
  Spelled operated(formula::Operator op, const Spelled& left, const Spelled& right);
  Spelled number(const Integer& value);
  Spelled plain(Term term) { return {(*normal_)(term, here_), {term}}; }

  /// `applied` is the operation on the operands' normal forms, and `last` proves it the result.
  static Spelled from_operands(const Operands& operands, const Code& applied, Spelled result,
                               const std::string& last);
  std::string last_of_and(Term value, Term mask);
  std::string last_of_union(Term field, Term word);
  Term as_drawn(Term term) const;
  Term in_halves(Term read) const;

  calculus::Setting* setting_;
  terms::Translator* translator_;
  const FormulaText* typed_;
  TermText* normal_;
  Point here_ = {0, "draw"};
  /// By slot: steps, and the variables of the loops around.
  std::map<std::size_t, Spelled> bound_;
  /// The indices of the family's term that no loop has taken yet.
  std::vector<Term> indices_;
  bool uses_lengths_ = false;
};

}  // namespace hashproof::coq
