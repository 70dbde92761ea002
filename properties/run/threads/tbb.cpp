#include <tbb/info.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include "threads.hpp"

namespace hashproof {

std::size_t core_count() { return static_cast<std::size_t>(tbb::info::default_concurrency()); }

void call_on_threads(std::size_t threads, const std::function<void()>& work) {
  tbb::task_arena(static_cast<int>(threads)).execute([&] {
    tbb::task_group group;
    for (std::size_t i = 0; i < threads; ++i) group.run(work);
    group.wait();
  });
}

}  // namespace hashproof
