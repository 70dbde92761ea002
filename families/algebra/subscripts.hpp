#pragma once

#include <optional>

#include "constants.hpp"

// How the subscripts of a text are meant. Each function gives the formula in the plain spelling,
// or nothing if it is in that already.
namespace hashproof::algebra {

/// S^(l×w) is l rows of w entries if the formula multiplies or adds vectors, or gives such a name
/// two subscripts. Otherwise it is one vector of l*w entries.
std::optional<formula::Formula> with_matrices_as_rows(const Resolved& family);

/// Subscripts count from 1 if a listing says so, or if those of a vector run from 1 to its length
/// whatever the inputs are. Refuses a vector that could then be read either way, and a listing
/// whose length is not its vector's. If `from_one` is given, that is known already.
std::optional<formula::Formula> with_subscripts_from_zero(
    const Resolved& family, const std::optional<formula::Axes>& from_one, formula::Work work);

/// Lowers these subscripts by 1.
void count_from_zero(Expression& e, const formula::Axes& axes);

}  // namespace hashproof::algebra
