#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

#include "../../../families/integer.hpp"

namespace hashproof::perfect {

/// N keys, m buckets, and sets of n keys.
struct Problem {
  Integer keys;
  Integer buckets;
  std::size_t n = 0;
};

struct Bound {
  std::string_view name;
  Integer value;
  std::string_view reason;
};

/// Bounds on the least size of a perfect family.
struct Bounds {
  std::vector<Bound> lower;
  std::vector<Bound> upper;

  /// The first of the best.
  const Bound& best_lower() const;
  const Bound& best_upper() const;
};

/// No floating point is involved. Throws InvalidInput unless 1 <= n <= keys and n <= buckets, and
/// if the numbers are past a limit, which the message names.
Bounds size_bounds(const Problem& problem);

}  // namespace hashproof::perfect
