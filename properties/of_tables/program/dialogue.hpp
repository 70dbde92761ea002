#pragma once

#include <functional>
#include <optional>

#include "program.hpp"

namespace hashproof::program {

/// In seconds. The program's timeout holds besides.
struct WaitLimits {
  /// A longer wait for one answer is taken for a hang.
  std::optional<double> for_answer = std::nullopt;
  /// After the last answer, for the program to end.
  double for_end = 2;
  /// Called several times a second. It may throw.
  std::function<void()> while_waiting = {};
};

/// What came of one sequence.
struct Outcome {
  std::optional<Fault> fault;
  /// The longest wait for an answer or for the end, in seconds.
  double longest_wait = 0;
  /// The time ran out while answers were still coming.
  bool was_answering = false;
  /// It answered all steps rightly, and then did not end.
  bool lingered = false;
  /// Until it ended or last answered, or until a hang was given up.
  double seconds = 0;

  bool hangs() const { return fault && fault->cause == Cause::Hang; }
};

/// Starts the program, and judges each answer as it comes.
Outcome converse(const Program& program, const Steps& steps, const WaitLimits& waits);

/// converse() with a program, or in tests a table in this process.
using Runner = std::function<Outcome(const Steps& steps, const WaitLimits& waits)>;

Findings search(const Runner& run, const Settings& settings);

}  // namespace hashproof::program
