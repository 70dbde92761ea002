#pragma once

#include "token.hpp"

namespace hashproof::syntax {

/// Writes \sum_{0 <= i < j < n} as \sum_{j=1}^{n-1} \sum_{i=0}^{j-1}, and so for the other big
/// operators. Any other subscript stays as it is.
Tokens with_sums_from_to(const Tokens& tokens);

}  // namespace hashproof::syntax
