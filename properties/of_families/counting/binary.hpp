#pragma once

#include "../../../families/compile/lower.hpp"
#include "../../../families/sources/formula_source.hpp"
#include "../../run/worst.hpp"
#include "../claims/event.hpp"

// Families whose bits are xors of bits of the parameters: bit matrices, tabulation, carry-less
// products. Their counts follow from a rank.
namespace hashproof::counting {

/// The most frequent outcome at the keys. Throws compile::Unsupported.
Worst binary_count(const formula::FormulaSource& source, const Event& event,
                   const std::vector<formula::Value>& keys, double& steps);

}  // namespace hashproof::counting
