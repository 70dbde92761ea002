#pragma once

#include <optional>
#include <vector>

#include "../check.hpp"

namespace hashproof {

struct ProfiledProperty {
  Claim claim;
  /// Undecided if it is out of reach, or once the observer has stopped the work.
  Report report;
  /// Whether nobody asked for it, so that it got only a small share of the work.
  bool is_extra = false;
};

/// The constant of every property, the first being Universal. Without `k`, independence is tried
/// for 3 keys, if there are so many. Requires: a strategy that never samples.
std::vector<ProfiledProperty> profile(const Family& family, std::optional<std::size_t> k,
                                      Options options);

}  // namespace hashproof
