#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "../../../families/read.hpp"
#include "../../../families/sources/formula_source.hpp"

namespace hashproof::compare {

/// The vector of a key's tuple and a function's tuple.
using Case = formula::Value;

struct Difference {
  Case input;
  /// Of the formula, and of the expression.
  std::array<Integer, 2> values;
};

/// A family's formula, and an expression in its names that is claimed to have the same values.
/// Buckets play no part. Values come from the plain evaluator.
class Comparison {
 public:
  /// Refuses code that neither of them calls.
  static Comparison read(text::Document family, text::Document expression,
                         const ReadOptions& options, text::Warnings& warnings);
  Comparison(const formula::Formula& family, formula::Expression expression,
             text::Warnings& warnings);

  /// These read back without options.
  std::string family_text() const { return print(formulas_[0]); }
  std::string expression_text() const;

  /// The family's, and the same with the expression as its body.
  const std::array<formula::Formula, 2>& formulas() const { return formulas_; }
  /// Their buckets mean nothing.
  const std::array<std::shared_ptr<const formula::FormulaSource>, 2>& sides() const {
    return sides_;
  }
  const formula::Inputs& keys() const { return sides_[0]->keys(); }
  const formula::Inputs& functions() const { return sides_[0]->functions(); }

  /// With all candidates of a set that is too large to filter.
  const formula::Domain& cases() const { return cases_; }
  bool is_counted() const { return keys().unfiltered.empty() && functions().unfiltered.empty(); }
  bool admits(const Case& input) const;
  void assign(const Case& input, formula::Evaluator& evaluator) const;
  /// "x = 3, a = 1".
  std::string describe(const Case& input) const;

  /// Both throw InvalidInput, naming the case, where a side has no value.
  std::array<Integer, 2> values_at(const Case& input) const;
  std::optional<Difference> first_difference(std::span<const Case> inputs) const;
  /// Estimated steps for each case of that, and how many are worth giving it at once.
  double cost() const;
  std::size_t batch_size() const;

 private:
  Integer value_of(std::size_t side, const Case& input, formula::Evaluator& evaluator) const;

  std::array<formula::Formula, 2> formulas_;
  std::array<std::shared_ptr<const formula::FormulaSource>, 2> sides_;
  formula::Domain cases_;
};

/// The family of a formula, with these buckets unless it has a clause for them.
std::shared_ptr<const formula::FormulaSource> with_buckets(formula::Formula formula,
                                                           const Integer& first,
                                                           const Integer& last,
                                                           text::Warnings& warnings);

/// Adds `name in first..last`.
void add_range_clause(formula::Formula& formula, const std::string& name, const Integer& first,
                      const Integer& last);

}  // namespace hashproof::compare
