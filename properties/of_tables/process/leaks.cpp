#include "leaks.hpp"

namespace hashproof::process {

#ifdef __linux__

// Null unless the user's test is linked with the sanitizer. The library seldom is.
// NOLINTBEGIN(readability-identifier-naming): its names
extern "C" [[gnu::weak]] std::size_t __sanitizer_get_current_allocated_bytes();
extern "C" [[gnu::weak]] int __lsan_do_recoverable_leak_check();
// NOLINTEND(readability-identifier-naming)

bool has_leak_sanitizer() {
  return __sanitizer_get_current_allocated_bytes != nullptr &&
         __lsan_do_recoverable_leak_check != nullptr;
}
std::size_t allocated_bytes() { return __sanitizer_get_current_allocated_bytes(); }
bool finds_leaks() { return __lsan_do_recoverable_leak_check() != 0; }

#else

bool has_leak_sanitizer() { return false; }
std::size_t allocated_bytes() { return 0; }
bool finds_leaks() { return false; }

#endif

}  // namespace hashproof::process
