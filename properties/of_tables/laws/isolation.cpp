#include "isolation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <functional>
#include <memory>

#include "../process/child.hpp"
#include "../process/leaks.hpp"
#include "runner.hpp"

namespace hashproof::laws {
namespace {

/// What the child leaves for its parent, in memory that they share.
struct SharedProgress {
  Heartbeat heartbeat;
  std::atomic<std::size_t> script = 0;
  std::atomic<bool> is_finished = false;
  std::atomic<bool> looks_for_leaks = false;
  std::atomic<bool> has_leaked = false;
  std::array<char, 2048> failure = {};
};

std::shared_ptr<SharedProgress> shared_progress() {
  const std::shared_ptr<void> memory = process::shared_memory(sizeof(SharedProgress));
  return {memory, new (memory.get()) SharedProgress()};
}

void look_for_leaks(SharedProgress& progress) {
  progress.looks_for_leaks = true;
  progress.has_leaked = process::finds_leaks();
  ++progress.heartbeat.calls;
  progress.looks_for_leaks = false;
}

/// A pool that keeps its memory is no leak, and must not cause a slow search after each script. So
/// once `searches` are spent, one more at the end covers the rest.
void play_in_turn(SharedProgress& progress, const TableUnderTest& tested,
                  std::span<const Script> scripts, std::size_t searches) {
  bool owes_search = false;
  for (; progress.script < scripts.size(); ++progress.script) {
    const std::size_t before = tested.checks_leaks ? process::allocated_bytes() : 0;
    std::optional<std::string> failure = play(tested, scripts[progress.script], progress.heartbeat);
    // The child ends without doing so.
    std::fflush(nullptr);
    if (!failure && tested.checks_leaks && process::allocated_bytes() > before) {
      owes_search = searches == 0;
      if (!owes_search) {
        --searches;
        look_for_leaks(progress);
      }
      if (progress.has_leaked) failure = "it has leaked memory, as LeakSanitizer reports";
    }
    if (failure) {
      failure->copy(progress.failure.data(), progress.failure.size() - 1);
      break;
    }
  }
  if (owes_search && progress.script == scripts.size()) look_for_leaks(progress);
  progress.is_finished = true;
}

/// Says when one call of the table has taken too much.
class Watchdog {
 public:
  Watchdog(const process::Child& child, const SharedProgress& progress, double timeout)
      : child_(&child), progress_(&progress), timeout_(timeout) {}

  std::optional<std::string> excess() {
    constexpr double seconds_for_leaks = 60;
    const bool looks_for_leaks = progress_->looks_for_leaks;
    const double now = clock_.seconds();
    const double used = child_->processor_seconds().value_or(now);
    if (const std::uint64_t calls = progress_->heartbeat.calls; calls != calls_) {
      calls_ = calls;
      since_ = now;
      used_before_ = used;
      return std::nullopt;
    }
    if ((looks_for_leaks || progress_->looks_for_leaks) && now - since_ < seconds_for_leaks)
      return std::nullopt;
    if (used - used_before_ > timeout_) {
      return fmt::format("it hangs: a call took more than {:g} s of processor time", timeout_);
    }
    if (now - since_ > 30 * timeout_) {
      return fmt::format("it hangs: a call waited for more than {:g} s", 30 * timeout_);
    }
    if (child_->extra_bytes() > (1L << 30)) {
      return "it grows without end: a call took more than 1 GiB";
    }
    return std::nullopt;
  }

 private:
  const process::Child* child_;
  const SharedProgress* progress_;
  double timeout_;
  process::Stopwatch clock_;
  std::uint64_t calls_ = 0;
  double since_ = 0;
  double used_before_ = 0;
};

/// Returns how it ended, with the description empty if that was by itself and in order.
Failure run_in_child(const SharedProgress& progress, double timeout,
                     const std::function<void()>& work) {
  constexpr std::size_t output_kept = 8192;
  process::Child child(work);
  Watchdog watchdog(child, progress, timeout);
  Failure failure;
  while (!progress.is_finished && !child.has_ended()) {
    if (const std::optional<std::string> excess = watchdog.excess()) {
      child.kill();
      failure.description = *excess;
      failure.is_hang = true;
    }
    const std::string bytes = child.listen(0.005);
    if (failure.output.size() < output_kept) failure.output += bytes;
  }
  const int status = child.wait();
  while (!child.status() && failure.output.size() < output_kept) failure.output += child.listen(0);
  if (!progress.is_finished && !failure.is_hang) {
    failure.description = "the process " + process::ending_text(status);
  }
  return failure;
}

/// As doctest, Catch2 and GoogleTest print one. It is the only sign from a framework that the laws
/// do not listen to, such as one that is included after them.
bool shows_failed_assertion(const std::string& output) {
  return std::ranges::any_of(std::array{": ERROR: CHECK", ": FAILED:\n", ": Failure\n"},
                             [&](const char* mark) { return output.find(mark) != output.npos; });
}

/// The output does not tell which script it is from, so each runs alone.
std::optional<Failure> first_to_fail_alone(const TableUnderTest& tested,
                                           std::span<const Script> scripts, double timeout) {
  for (std::size_t i = 0; i < scripts.size(); ++i) {
    std::optional<Failure> failure = play_all(tested, scripts.subspan(i, 1), timeout);
    if (!failure) continue;
    failure->scripts_passed = i;
    return failure;
  }
  return std::nullopt;
}

}  // namespace

std::optional<Failure> play_all(const TableUnderTest& tested, std::span<const Script> scripts,
                                double timeout, Remarks* remarks) {
  std::shared_ptr<SharedProgress> progress;
  Failure failure;
  for (const std::size_t searches : {std::size_t{8}, scripts.size()}) {
    progress = shared_progress();
    const auto work = [&] { play_in_turn(*progress, tested, scripts, searches); };
    if (tested.options.isolate) {
      failure = run_in_child(*progress, timeout, work);
    } else {
      work();
    }
    const bool is_leak_unplaced = progress->has_leaked && progress->script == scripts.size();
    if (!is_leak_unplaced) break;
  }
  const Heartbeat& heartbeat = progress->heartbeat;
  const bool has_asserted = shows_failed_assertion(failure.output);
  failure.output = process::some_lines(failure.output, process::Keep::First);
  if (remarks != nullptr)
    *remarks = {failure.output, heartbeat.steps_left_out, heartbeat.keys_at_limit};
  if (progress->script == scripts.size()) {
    if (!has_asserted) return std::nullopt;
    if (scripts.size() > 1) return first_to_fail_alone(tested, scripts, timeout);
    return Failure{scripts.front(), 0, false, "an assertion failed", failure.output};
  }
  failure.scripts_passed = progress->script;
  failure.script = scripts[failure.scripts_passed];
  Steps& steps = failure.script.steps;
  failure.is_in_destructors = heartbeat.step >= steps.size();
  if (!failure.is_in_destructors) {
    steps.resize(heartbeat.step + 1);
    if (steps.back().is_series()) steps.back().argument = heartbeat.keys;
  }
  failure.is_leak = progress->has_leaked;
  if (progress->is_finished) failure.description = progress->failure.data();
  return failure;
}

bool can_blame_leaks() {
  // A child lacks the other threads, so all that only they hold would look lost.
  if (!process::has_leak_sanitizer() || !process::has_one_thread()) return false;
  const auto progress = shared_progress();
  run_in_child(*progress, 1, [&] {
    look_for_leaks(*progress);
    progress->is_finished = true;
  });
  return progress->is_finished && !progress->has_leaked;
}

}  // namespace hashproof::laws
