#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "../options.hpp"
#include "values.hpp"

namespace hashproof::perfect {

enum class Goal : std::uint8_t { FirstFailure, AllFailures };

/// Sets that no function separates.
struct Failures {
  std::optional<KeySet> first;
  /// Complete only for Goal::AllFailures.
  Integer count;
};

/// Visits the sets of n keys in order. Throws OutOfReach, in nearly all cases before it starts.
/// `most_words` limits the functions that are tabulated; the others are evaluated set by set.
/// Requires: 2 <= n <= keys.
Failures enumerate_sets(const Values& values, std::size_t n, Goal goal, const Options& options,
                        std::size_t most_words = SIZE_MAX);

}  // namespace hashproof::perfect
