#pragma once

#include <vector>

#include "../../../families/sources/formula_source.hpp"
#include "../../run/worst.hpp"
#include "../claims/event.hpp"

// Two keys whose values differ, modulo a prime, by a polynomial in one parameter. They collide at
// its roots.
namespace hashproof::counting {

/// The collisions of the keys. Adds its work to `steps`. Throws compile::Unsupported.
Worst root_count(const formula::FormulaSource& source, const Event& event,
                 const std::vector<formula::Value>& keys, double& steps);

/// The ascending indices of those functions. Empty unless the family has just that parameter, and
/// the difference is not 0.
std::vector<Integer> root_functions(const formula::FormulaSource& source,
                                    const std::vector<formula::Value>& keys);

}  // namespace hashproof::counting
