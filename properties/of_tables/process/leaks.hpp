#pragma once

#include <cstddef>

// A child process ends without LeakSanitizer's own check, so the laws have to ask for one.
namespace hashproof::process {

bool has_leak_sanitizer();

/// These require it.
std::size_t allocated_bytes();
/// It takes a while, and prints its report.
bool finds_leaks();

}  // namespace hashproof::process
