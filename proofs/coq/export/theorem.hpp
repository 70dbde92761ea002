#pragma once

#include "../../../properties/of_families/prover/calculus/question.hpp"
#include "formula_text.hpp"

namespace hashproof::coq {

/// A fact about a large number that the theorem takes as a hypothesis.
struct Assumption {
  /// Of the hypothesis.
  std::string name;
  /// `prime` or `irreducible`.
  std::string property;
  Integer number;
  /// The constant that has this value, if there is one.
  std::string constant;

  Code subject() const;
};

/// The claim as a theorem, from the syntax of the formula, the hypotheses and the bound alone.
class Theorem {
 public:
  Theorem(const FormulaText& text, const calculus::Question& question);

  std::string statement(const std::vector<Assumption>& assumptions) const;
  /// Sentences that take the statement apart, up to its keys.
  Script introduction(const std::vector<Assumption>& assumptions) const;

  /// With the slots of the family's constants.
  const std::vector<formula::Expression>& hypotheses() const { return hypotheses_; }
  /// On the probability.
  const formula::Expression& bound() const { return bound_; }
  /// The number of buckets.
  const formula::Expression& buckets() const { return buckets_; }

  Codes key(std::size_t n) const;
  Codes parameters() const;
  /// The parameters and the first key, with their types.
  std::string arguments() const;
  /// The variables for the values or the difference in the event.
  Codes targets() const;
  /// The event, for these hash values. `equals` is = or =?.
  Codes event(const Codes& values, const Code& buckets, std::string_view equals) const;

 private:
  std::vector<std::size_t> constants(formula::Resolved::Role role) const;
  std::string definition(std::size_t slot) const;
  Code product_of_sets(const std::vector<std::size_t>& slots) const;
  Codes with_types(Codes variables, const std::vector<std::size_t>& slots) const;
  void add_family(Script& lines) const;
  void add_claim(Script& lines) const;

  const FormulaText* text_;
  const formula::Resolved* family_;
  Event event_;
  std::vector<formula::Expression> hypotheses_;
  formula::Expression bound_;
  formula::Expression buckets_;
};

}  // namespace hashproof::coq
