#pragma once

#include <cstdint>
#include <exception>
#include <string>
#include <utility>
#include <vector>

#include "../../../families/probability/variable_graph.hpp"
#include "../../options.hpp"

// Adds up a variable over all choices of its draws or over random ones, on any number of threads.
namespace hashproof::expectation {

using probability::Moment;
using probability::Variable;
using probability::VariableGraph;

/// Over the cases that meet the condition: their number, and the sums of the values and of their
/// squares. Only a variance needs the last. All three may be divided by the number of all cases.
struct Totals {
  Rational count;
  Rational sum;
  Rational squares;

  /// Requires: count > 0.
  Rational moment(Moment which) const;
};

/// Throws OutOfReach if so many bits are past the limit on integers.
void require_short_denominator(std::size_t bits);

/// Compiled code found that the variable may have no value here.
class FaultAt : public std::exception {
 public:
  explicit FaultAt(compile::Case inputs) : inputs_(std::move(inputs)) {}

  /// Has the plain evaluator word the fault. Returns only if that finds none.
  void refuse(Variable variable, const Options& options) const;

 private:
  compile::Case inputs_;
};

/// "going through 110 choices of the parameters that it reads".
std::string work_of(const compile::Sums& sums);

/// The sums of the first so many tasks. Throws FaultAt.
std::vector<Integer> add_up(const compile::Sums& sums, std::uint64_t tasks, const Options& options);

/// The totals of a variable in one pass of compiled code.
class CompiledTotals {
 public:
  /// Throws compile::Unsupported.
  CompiledTotals(const VariableGraph& lowered, bool wants_squares, compile::Sums::Over over);

  const compile::Sums& sums() const { return sums_; }
  /// Throws FaultAt.
  Totals run(std::uint64_t tasks, const Options& options) const;
  Totals totals_of(std::vector<Integer> sums) const;

 private:
  compile::Sums sums_;
  Integer denominator_;
};

/// The twin of all compiled sums, and their stand-in where the variable cannot be compiled.
class PlainTotals {
 public:
  /// Evaluates one case to see what it costs.
  PlainTotals(Variable variable, compile::Sums::Over over, const Options& options);

  double steps_per_case() const { return steps_per_case_; }
  /// Over the first so many cases.
  Totals run(std::uint64_t cases, bool wants_squares, formula::Allowance& allowance) const;

 private:
  probability::Functions functions(std::uint64_t index) const;

  Variable variable_;
  compile::Sums::Over over_;
  Options options_;
  double steps_per_case_ = 0;
};

}  // namespace hashproof::expectation
