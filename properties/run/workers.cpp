#include "workers.hpp"

#include <fmt/core.h>
#include <tbb/info.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <algorithm>

#include "../../families/error.hpp"

namespace hashproof {

void run_workers(std::size_t threads, std::uint64_t count,
                 const std::function<void(Tasks&)>& worker) {
  Tasks tasks(count);
  threads = std::min<std::uint64_t>(threads, count);
  if (threads <= 1) return worker(tasks);
  const auto guarded = [&] {
    try {
      worker(tasks);
    } catch (...) {
      tasks.stop();
      throw;
    }
  };
  tbb::task_arena(static_cast<int>(threads)).execute([&] {
    tbb::task_group group;
    for (std::size_t i = 0; i < threads; ++i) group.run(guarded);
    group.wait();
  });
}

std::size_t threads_for(double steps, const Options& options) {
  constexpr double worth_sharing = 5e6;
  if (steps < worth_sharing) return 1;
  const auto cores = static_cast<std::size_t>(tbb::info::default_concurrency());
  return options.threads == 0 ? cores : std::min(options.threads, cores);
}

void require_reach(double steps, const std::string& work, const Options& options) {
  if (steps <= options.max_work) return;
  throw OutOfReach(fmt::format("{} takes {} steps, past the limit of {}", work, rounded(steps),
                               rounded(options.max_work)));
}

}  // namespace hashproof
