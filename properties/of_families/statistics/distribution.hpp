#pragma once

#include "one_function.hpp"

namespace hashproof::statistics {

/// How keys spread over the buckets, beside what a random function would give.
struct Distribution {
  /// Pearson's test. With fewer than five keys for each bucket, buckets are pooled in two ways.
  struct Fit {
    std::string cells;
    double chi_squared = 0;
    std::size_t degrees = 0;
    /// How often a random function would fit as badly or worse.
    double chance = 1;
  };

  std::size_t used_buckets = 0;
  double expected_used_buckets = 0;
  Integer colliding_pairs;
  double expected_colliding_pairs = 0;
  std::size_t largest_load = 0;
  Integer fullest_bucket;
  /// None if there are too few keys for a test.
  std::vector<Fit> fits;
};

/// Requires: the keys differ, and there is at least one.
Distribution distribution(const OneFunction& function, const Keys& keys);

}  // namespace hashproof::statistics
