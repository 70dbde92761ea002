#pragma once

#include <cstddef>
#include <functional>

// All that the checkers ask of threads. tbb.cpp gives it, or serial.cpp in its place.
namespace hashproof {

/// How many threads can run at once.
std::size_t core_count();

/// Calls `work` so many times, side by side where it can, and waits for all. If a call throws, the
/// exception comes out here.
void call_on_threads(std::size_t threads, const std::function<void()>& work);

}  // namespace hashproof
