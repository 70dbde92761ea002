#pragma once

#include <optional>
#include <string>

#include "totals.hpp"

namespace hashproof::expectation {

/// The totals of a variable that depends only on how many of its n inputs share each value, as the
/// birthday problem and the fullest bucket do. It evaluates one case for each partition of n, and
/// weighs it by the number of cases with those loads.
class LoadTotals {
 public:
  /// Nothing if the variable is not shown to be of that kind, or is too large to compile.
  static std::optional<LoadTotals> of(const VariableGraph& lowered, bool wants_squares);

  double steps() const;
  std::string work() const;
  Totals run(Observer* observer) const;

 private:
  LoadTotals(const VariableGraph& lowered, bool wants_squares);

  CompiledTotals compiled_;
  std::size_t inputs_;
  Integer values_;
  double partitions_;
};

}  // namespace hashproof::expectation
