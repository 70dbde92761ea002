#pragma once

#include <rapidcheck.h>

#include <cstdint>
#include <optional>
#include <string>
#include <utility>

// RapidCheck's own entry points print, and take their seed from the environment. This is the one
// place that uses its detail interface instead.
namespace hashproof {

struct RapidSettings {
  std::uint64_t seed = 1;
  int cases = 100;
  int max_size = 100;
};

/// Nothing if every case passed, and otherwise RapidCheck's account of the shrunk failure.
/// To get that case as a value, let the property save its input whenever it fails.
std::optional<std::string> run_rapid(const rc::detail::Property& property,
                                     const RapidSettings& settings);

template <class Testable>
std::optional<std::string> find_failure(Testable testable, const RapidSettings& settings) {
  return run_rapid(rc::detail::toProperty(std::move(testable)), settings);
}

}  // namespace hashproof
