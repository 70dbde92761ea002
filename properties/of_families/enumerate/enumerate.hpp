#pragma once

#include "../../options.hpp"
#include "../../run/ledger.hpp"
#include "job.hpp"

namespace hashproof {

/// Counting all cases of an event. Requires: at least event.keys keys.
class Enumeration {
 public:
  Enumeration(const Source& source, const Event& event);

  /// Null if the family is too large even to index.
  Job* job() { return job_ ? &*job_ : nullptr; }

  /// The estimate, which depends on the memory but not on the threads.
  double steps(const Options& options) const;
  /// See EngineCost. It depends on neither.
  double nominal_steps() const;
  /// What the steps are for.
  const std::string& work() const { return work_; }

  /// The first worst case, by the cheapest engine. Throws OutOfReach, or InvalidInput for the first
  /// key and function without a valid value.
  Worst run(const Options& options) const;
  /// The same over the tiles that the ledger has left, with the answer in its progress.
  void run(const Options& options, Ledger& ledger) const;

 private:
  std::string work_;
  double least_steps_ = 1e300;
  std::optional<Job> job_;
};

/// Evaluates the whole family in the order of keys, so that its first fault is the one thrown.
void evaluate_all(const Job& job);

}  // namespace hashproof
