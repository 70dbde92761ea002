#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "../../families/numbers/decimal.hpp"
#include "../options.hpp"

namespace hashproof {

/// Hands out the numbers below a count in ascending order, each once, to any thread.
class Tasks {
 public:
  explicit Tasks(std::uint64_t count) : count_(count) {}

  std::optional<std::uint64_t> next() {
    const std::uint64_t task = next_++;
    return task < count_ ? std::optional(task) : std::nullopt;
  }

  /// Tasks that have begun still end.
  void stop() { next_ = count_; }

 private:
  std::uint64_t count_;
  std::atomic<std::uint64_t> next_ = 0;
};

/// Runs `worker` on up to `threads` threads, which share `count` tasks. If one throws, the tasks
/// stop and the exception comes out here.
void run_workers(std::size_t threads, std::uint64_t count,
                 const std::function<void(Tasks&)>& worker);

/// The threads to use for so many steps: one if starting more would take longer than the work.
std::size_t threads_for(double steps, const Options& options);

/// The limit on work for a search or for the recount of a witness. They take a moment however low
/// max_work is, and that must not stop them.
inline double lenient_max_work(const Options& options) { return std::max(options.max_work, 1e9); }

/// Throws OutOfReach if the steps are more than the options allow. `work` says what they are for.
void require_reach(double steps, const std::string& work, const Options& options);

}  // namespace hashproof
