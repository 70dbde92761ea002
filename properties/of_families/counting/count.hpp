#pragma once

#include <optional>

#include "../../run/worst.hpp"
#include "../claims/event.hpp"

// Exact counts without listing the functions, for formulas that are linear in their parameters:
// modulo a number (modular.hpp) or on bits (binary.hpp). The structure is read from the formula's
// graph, so names and spelling do not matter. Nothing is returned where no counter applies.
namespace hashproof::counting {

/// The most frequent outcome at exactly these keys, given as ascending indices.
std::optional<Worst> count_keys(const Source& source, const Event& event,
                                const std::vector<Integer>& keys);

/// The first worst case of the whole family: where the structure shows that no keys are worse than
/// the first, or where there are so few keys that each set of them can be counted.
std::optional<Worst> count_family(const Source& source, const Event& event);

}  // namespace hashproof::counting
