#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "../rational.hpp"
#include "../sources/formula_source.hpp"
#include "question.hpp"

namespace hashproof::probability {

/// A function for each draw: the tuple of its parameters, or without a formula its index.
using Functions = std::vector<formula::Value>;

/// The random variable between the brackets of a statistic, with its condition. value() says what
/// it means, and its compiled form must agree. Each thread needs its own copy.
class Variable {
 public:
  /// Gives the value of a call.
  using InnerStatistics = std::function<formula::Value(const formula::Value& call)>;

  /// The question must outlive this.
  Variable(const Question& question, const formula::Value& call, InnerStatistics inner);

  const Question& question() const { return *question_; }
  const Statistic& statistic() const { return *statistic_; }
  /// Null if no formula defines the family.
  const formula::FormulaSource* formula() const { return formula_; }
  const InnerStatistics& inner_statistics() const { return inner_; }

  /// An expression in one of the statistic's programs, and the values of its names.
  struct Part {
    const formula::Program* program;
    const formula::Expression* expression;
    formula::Evaluator values;
  };
  const Part& quantity() const { return quantity_; }
  const std::optional<Part>& condition() const { return condition_; }

  /// The ways to choose all draws. These two throw OutOfReach if the functions are not counted.
  Integer choices() const;
  Functions functions_at(Integer index) const;
  /// Exactly uniform and independent.
  Functions draw(Dice& dice) const;

  /// Nothing if the functions fail the condition. Refuses a value that is no fraction, and a key
  /// that the family lacks.
  std::optional<Rational> value(const Functions& functions, formula::Allowance& allowance);

  /// If the quantity is a sum(...) whose members no draw changes, visits its terms, each under the
  /// same condition, and returns true.
  bool visit_terms(const std::function<void(const Variable&)>& visit) const;
  /// The condition as the quantity. Requires: a condition.
  Variable condition_alone() const;

  /// For a condition that no function meets.
  text::Refusal never_met() const;

 private:
  formula::Value hash(const formula::Value& key, const formula::Value& function,
                      formula::Allowance& allowance);
  std::vector<formula::Value> parameters_of(const Functions& functions) const;

  const Question* question_;
  const Statistic* statistic_;
  const formula::FormulaSource* formula_;
  InnerStatistics inner_;
  Part quantity_;
  std::optional<Part> condition_;
  formula::Evaluator family_values_{0};
};

/// Sets the variable of a loop to each member that passes the filter. Requires: no calls in either.
void visit_members(const formula::Expression& loop, formula::Evaluator& values,
                   const std::function<void()>& visit);

}  // namespace hashproof::probability
