#pragma once

#include <array>
#include <map>
#include <string>
#include <variant>
#include <vector>

#include "convolution.hpp"
#include "expansion.hpp"
#include "totals.hpp"

namespace hashproof::expectation {

/// Means that were counted, by the form of their terms.
using KnownMeans = std::map<std::string, Rational>;

/// The totals of a variable from the means of its terms, each counted over just the inputs that it
/// reads. Terms that differ only in the names of their inputs are counted once.
class SplitTotals {
 public:
  /// Splitting is charged to the allowance. Counting may take `most_steps`.
  SplitTotals(KnownMeans& known, formula::Allowance& allowance, double most_steps)
      : known_(&known), allowance_(&allowance), most_steps_(most_steps) {}

  /// Adds a term of the quantity, and counts nothing yet. All have the same condition.
  /// Requires: it is the only one if squares are wanted. Throws OutOfReach or compile::Unsupported.
  void add(VariableGraph term, bool wants_squares);

  bool is_empty() const { return totals_[0].empty(); }
  double steps() const { return steps_; }
  /// As shares of all cases. Throws FaultAt.
  Totals run(const Options& options);

 private:
  struct Count {
    std::string form;
    /// The mean, or until then the way to count it.
    std::variant<Rational, compile::Sums, Convolution> state;
  };
  /// By their denominators.
  using Polynomials = std::map<Integer, Polynomial>;

  std::size_t number_of(const compile::Graph& graph, const compile::Product& product,
                        compile::Id fault);
  void add_faults(VariableGraph& term);
  const Rational& mean(std::size_t number, const Options& options);
  Rational value_of(const Polynomials& polynomials, const Options& options);

  KnownMeans* known_;
  formula::Allowance* allowance_;
  double most_steps_;
  double steps_ = 0;
  std::size_t size_ = 0;
  std::vector<Count> counts_;
  std::map<std::string, std::size_t> numbers_;
  /// The counts that look for a fault.
  std::vector<std::size_t> checks_;
  /// As in Totals.
  std::array<Polynomials, 3> totals_;
};

}  // namespace hashproof::expectation
