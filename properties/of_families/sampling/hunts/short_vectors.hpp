#pragma once

#include <vector>

#include "../../../../families/integer.hpp"

namespace hashproof::sampling {

/// Vectors of small numbers d, not all 0, for which the sum of d[i] * weights[i] is a multiple of
/// the modulus. The shortest come first, and there may be none. Adds its work to `steps`.
std::vector<std::vector<Integer>> short_vectors(const std::vector<Integer>& weights,
                                                const Integer& modulus, double& steps);

}  // namespace hashproof::sampling
