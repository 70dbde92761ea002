#pragma once

#include <functional>

#include "dialogue.hpp"

namespace hashproof::program {

/// Runs the first steps of a sequence. A wait for an answer ends after so many seconds, if given.
using RunPrefix = std::function<Outcome(std::size_t length, std::optional<double> for_answer)>;

struct Diagnosis {
  /// The prefix that the rest is about.
  std::size_t length = 0;
  std::optional<Fault> fault = std::nullopt;
  /// It is answered rightly, but takes so much of the timeout that a longer one may not be.
  bool is_slow = false;
};

/// Explains why so many steps ran out of time. A program that buffers its output is silent whether
/// it hangs or is slow. But a hang goes from quick to never within one step, so prefixes are timed.
Diagnosis explain_silence(const RunPrefix& run, std::size_t steps, const Outcome& silence);

}  // namespace hashproof::program
