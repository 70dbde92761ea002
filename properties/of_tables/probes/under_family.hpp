#pragma once

#include <cstddef>
#include <vector>

#include "../../../families/family.hpp"
#include "probes.hpp"

namespace hashproof::probes {

/// A table whose hash is drawn from a family, and the keys that it gets.
struct DrawnHash {
  Family family;
  /// Indices of different keys, in the order of insertion.
  std::vector<Integer> inserted;
  /// Whether to give the cost of a miss too.
  bool counts_misses = true;
};

/// The family's buckets. Refuses more than a table may have.
std::size_t slots_for(const Family& family);

/// The expected tests of a hit, over the inserted keys, and of a miss, over all other keys of the
/// family. Buckets count from 0 and wrap modulo m. A scheme with several hashes draws each on its
/// own, and a step is raised until it is coprime to m. There is no miss if no key is left, or if
/// only a simulation could give it and the request allows none. Refuses a scheme that takes no hash
/// into slots, and Way::Formula. Throws OutOfReach. Requires: setting.n is the number of inserted
/// keys.
Costs expected_costs(Setting setting, const DrawnHash& hash, const Request& request = {});

}  // namespace hashproof::probes
