#pragma once

#include <cstdint>
#include <vector>

#include "../../families/integer.hpp"

// Sets of k of the numbers below n, each ascending, in lexicographic order.
namespace hashproof {

Integer binomial(const Integer& n, std::uint64_t k);

/// The same in floating point, for estimates. Saturates at 10^300.
double approximate_binomial(double n, std::uint64_t k);

/// Requires: rank < binomial(n, k).
std::vector<std::uint64_t> combination_at(std::uint64_t n, std::size_t k, const Integer& rank);

/// False after the last.
bool next_combination(std::uint64_t n, std::vector<std::uint64_t>& members);

}  // namespace hashproof
