#pragma once

#include <vector>

#include "../../../families/integer.hpp"

namespace hashproof::counting {

/// The distinct roots in 0..prime - 1, ascending. Adds its work to `steps`.
/// Requires: an odd prime; coefficients in 0..prime - 1, lowest first, of which the last is not 0.
/// Cost: about degree^2 * log(prime) products.
std::vector<Integer> roots_modulo(const std::vector<Integer>& coefficients, const Integer& prime,
                                  double& steps);

}  // namespace hashproof::counting
