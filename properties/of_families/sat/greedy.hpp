#pragma once

#include <cstddef>

#include "solver.hpp"

namespace hashproof::sat {

/// A perfect family no larger than the bound that random functions give: each function separates
/// at least as many of the remaining sets as a random one would on average. Empty if it is stopped.
/// Requires: 1 <= n <= buckets <= keys. Cost: up to n^2 steps for each set and function.
Rows greedy_family(std::size_t keys, std::size_t buckets, std::size_t n, const Stop& stop);

}  // namespace hashproof::sat
