#pragma once

#include <map>
#include <memory>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "split_totals.hpp"

namespace hashproof::expectation {

/// The exact values of a question and of its statistics, all within one limit on work.
/// Everything throws InvalidInput, or OutOfReach.
class ExactSolver {
 public:
  /// The question must outlive this.
  ExactSolver(const probability::Question& question, const Options& options);
  ExactSolver(const ExactSolver&) = delete;
  ExactSolver& operator=(const ExactSolver&) = delete;

  Rational value();
  /// Of the statistic that a call names.
  Rational statistic(const formula::Value& call);
  /// The texts and values of those that were found, but for any that depend on a loop around them.
  std::vector<std::pair<std::string, Rational>> known_statistics() const;

  /// Its inner statistics come from this solver.
  Variable variable(const formula::Value& call);
  /// Refuses a condition that no function meets. Requires: a condition.
  void require_possible_condition(const Variable& variable);

 private:
  Totals totals(const Variable& variable, bool wants_squares);
  Totals compiled_totals(const Variable& variable, bool wants_squares);
  Totals totals_by_terms(const Variable& variable, double plain_steps);
  void add_terms(const Variable& variable, formula::Allowance& allowance, SplitTotals& split);
  formula::Allowance allowance_to_split(double steps_otherwise) const;
  double steps_left() const { return options_.max_work - counting_.spent(); }
  void spend(double steps, const std::string& work);

  const probability::Question* question_;
  Options options_;
  formula::Allowance counting_;
  /// Lowering and splitting take a moment however low the limit is.
  std::shared_ptr<formula::Allowance> preparing_;
  KnownMeans known_means_;
  /// A value, or why it is out of reach.
  std::map<formula::Value, std::variant<Rational, std::string>> statistics_;
};

}  // namespace hashproof::expectation
