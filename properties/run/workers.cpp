#include "workers.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../families/error.hpp"
#include "threads/threads.hpp"

namespace hashproof {

void run_workers(std::size_t threads, std::uint64_t count,
                 const std::function<void(Tasks&)>& worker) {
  Tasks tasks(count);
  threads = std::min<std::uint64_t>(threads, count);
  if (threads <= 1) return worker(tasks);
  call_on_threads(threads, [&] {
    try {
      worker(tasks);
    } catch (...) {
      tasks.stop();
      throw;
    }
  });
}

std::size_t threads_for(double steps, const Options& options) {
  constexpr double worth_sharing = 5e6;
  if (steps < worth_sharing) return 1;
  return options.threads == 0 ? core_count() : std::min(options.threads, core_count());
}

void require_reach(double steps, const std::string& work, const Options& options) {
  if (steps <= options.max_work) return;
  throw OutOfReach(fmt::format("{} takes {} steps, past the limit of {}", work, rounded(steps),
                               rounded(options.max_work)));
}

}  // namespace hashproof
