#include "silence.hpp"

#include <algorithm>

namespace hashproof::program {
namespace {

/// Doubles from below, since a prefix that passes is cheaper than one that hangs. A program that
/// flushes hangs right after the steps that it `answered`, so those come first.
std::size_t next_length(std::size_t quick, std::size_t stuck, std::size_t answered) {
  if (quick == 0 || quick == answered) return quick + 1;
  if (quick < answered && answered < stuck) return answered;
  return std::min(2 * quick, (quick + stuck + 1) / 2);
}

}  // namespace

Diagnosis explain_silence(const RunPrefix& run, std::size_t steps, const Outcome& silence) {
  // So many steps are known to pass, and so many seem not to.
  std::size_t quick = 0;
  std::size_t stuck = steps;
  // What it takes to start, and to answer the quick steps.
  double startup = 0;
  double latest = 0;
  bool trusts_short_waits = true;
  const auto is_slow = [&](const Outcome& outcome) {
    return outcome.seconds - startup > (silence.seconds - startup) / 3;
  };
  while (quick < steps) {
    const std::size_t length = next_length(quick, stuck, silence.fault->step);
    const bool decides = length == stuck || length == 1;
    const Outcome outcome = run(
        length, decides || !trusts_short_waits ? std::nullopt : std::optional(0.1 + (5 * latest)));
    if (outcome.hangs() && outcome.was_answering) return {outcome.fault->step, std::nullopt, true};
    if (outcome.fault && (decides || !outcome.hangs())) return {length, outcome.fault};
    if (outcome.fault) {
      stuck = length;
      continue;
    }
    if (length == 1) startup = outcome.seconds;
    // A busy machine slows one run, so it takes two.
    if (is_slow(outcome) && is_slow(run(length, std::nullopt))) return {length, std::nullopt, true};
    if (length == stuck) {
      stuck = steps;
      trusts_short_waits = false;
    }
    quick = length;
    latest = outcome.seconds;
  }
  return {steps};
}

}  // namespace hashproof::program
