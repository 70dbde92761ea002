#pragma once

#include <cstddef>
#include <cstdint>

#include "../../options.hpp"
#include "../../run/ledger.hpp"
#include "values.hpp"

namespace hashproof::perfect {

enum class Goal : std::uint8_t { FirstFailure, AllFailures };

/// Visits the sets of n keys in order. Throws OutOfReach, in nearly all cases before it starts.
/// The ledger gets the first set that fails, with a count of 1, and for AllFailures how many do.
/// `most_words` limits the functions that are tabulated; the others are evaluated set by set.
/// Requires: 2 <= n <= keys.
void enumerate_sets(const Values& values, std::size_t n, Goal goal, const Options& options,
                    Ledger& ledger, std::size_t most_words = SIZE_MAX);

}  // namespace hashproof::perfect
