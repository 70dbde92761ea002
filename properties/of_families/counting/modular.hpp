#pragma once

#include "../../../families/compile/lower.hpp"
#include "../../../families/sources/formula_source.hpp"
#include "../../run/worst.hpp"
#include "../claims/event.hpp"

// Families whose value is a reduction of a sum that is linear in the parameters, modulo a number:
// multiply-shift, multiply-add-shift, Carter-Wegman, dot products, random polynomials.
namespace hashproof::counting {

/// The most frequent outcome at the keys. Adds its work to `steps`. Throws compile::Unsupported.
Worst modular_count(const formula::FormulaSource& source, const Event& event,
                    const std::vector<formula::Value>& keys, double& steps);

}  // namespace hashproof::counting
