#pragma once

#include <optional>

#include "../../properties/of_families/sat/encoding.hpp"

namespace hashproof::verify {

/// Whether such a perfect family exists, by backtracking instead of a SAT solver. Nothing if that
/// takes more than `steps`. Requires: 2 <= n <= buckets <= keys.
std::optional<bool> family_exists(const sat::Question& question, double steps);

}  // namespace hashproof::verify
