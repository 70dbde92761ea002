#pragma once

#include <optional>

#include "../formula/resolved.hpp"
#include "../formula/work.hpp"

namespace hashproof::algebra {

/// Resolves a parsed family, and writes its fields, vectors and subscripts from 1 in the plain
/// language, which is all that evaluation, counting and the prover know. Checks the conditions on
/// its constants. Refuses a text to which a field of prime order and whole numbers give different
/// values. If `from_one` is given, just those subscripts count from 1.
formula::Resolved resolve(formula::Formula formula, const std::vector<std::string>& free,
                          text::Warnings& warnings, formula::Work work = formula::Work(),
                          const std::optional<formula::Axes>& from_one = std::nullopt);

}  // namespace hashproof::algebra
