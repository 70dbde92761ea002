#pragma once

#include "../../options.hpp"
#include "../../run/meter.hpp"
#include "../../run/worst.hpp"
#include "proposals.hpp"
#include "trials.hpp"

namespace hashproof::sampling {

/// Counts sets of keys under all functions where that is cheap, and keeps the worst. Exact counts
/// cannot err, so any number of them may be compared, and they see any probability.
class ExactCounts {
 public:
  ExactCounts(const Source& source, const Event& event, const Options& options);

  /// Counts what the pools propose, and sets that may be dependent, within a quarter of the work.
  void rank(const std::vector<Pool>& pools, const std::vector<Integer>& differences);
  /// False if it is not cheap. A tie goes to the earlier keys.
  bool count(const Keys& keys);

  bool has_work() const { return steps_ < work_ / 2; }
  std::size_t sets() const { return sets_; }
  /// Whether a counter read the formula, so that no function had to be listed.
  bool knows_structure() const { return knows_structure_; }
  /// Of the worst keys, or 0.
  Rational probability() const;
  const Keys& keys() const { return keys_; }
  /// Requires: a set was counted.
  Report report(Sample sample) const;

 private:
  /// False once ranking should end.
  bool offer(Keys keys);

  const Source* source_;
  Domain space_;
  Event event_;
  Options options_;
  Meter meter_;
  double work_;
  double steps_ = 0;
  std::size_t offered_ = 0;
  std::size_t sets_ = 0;
  bool knows_structure_ = false;
  Keys keys_;
  Worst worst_;
};

}  // namespace hashproof::sampling
