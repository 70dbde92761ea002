#pragma once

#include "../../options.hpp"
#include "one_function.hpp"

namespace hashproof::statistics {

struct CollidingKeys {
  /// Ascending. Empty if none were found.
  std::vector<Key> keys;
  Integer bucket;
  Integer evaluations;
  /// Every key was evaluated, so finding none proves that there are none.
  bool is_exhaustive = false;
};

/// Looks for `count` keys in one bucket: among the first keys, then at equal distances that often
/// matter, then among random keys. It stops after Options::sample_work, or when its memory is full.
CollidingKeys collide(const OneFunction& function, std::size_t count, const Options& options);

}  // namespace hashproof::statistics
