#include "threads.hpp"

namespace hashproof {

std::size_t core_count() { return 1; }

void call_on_threads(std::size_t threads, const std::function<void()>& work) {
  for (std::size_t i = 0; i < threads; ++i) work();
}

}  // namespace hashproof
