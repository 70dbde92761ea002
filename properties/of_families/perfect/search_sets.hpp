#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "../../options.hpp"
#include "values.hpp"

namespace hashproof::perfect {

/// As sampling::current_version. A report that gives none has 1.
constexpr std::uint64_t search_version = 1;

struct SearchResult {
  /// Ascending. Every function was tried on it.
  std::optional<KeySet> failure;
  bool is_first = false;
  /// Sets for which a separating function was seen, and the failure.
  std::uint64_t sets_tried = 0;
  /// Whether it met a set that it could neither separate nor try every function on.
  bool met_unsettled_set = false;
};

/// Looks for a set of n keys that no function separates: among the first sets, and then by descent
/// in pools of patterned and random keys. Requires: 2 <= n <= keys.
/// Cost: the lesser of options.sample_work and options.max_work, and the tests of suspects.
SearchResult search_sets(const Values& values, std::size_t n, const Options& options);

}  // namespace hashproof::perfect
