#pragma once

#include "token.hpp"

namespace hashproof::syntax {

/// The position after the `=` of a head such as `h_{a,b}(x) =` that starts here, or else 0.
std::size_t end_of_head(const Tokens& tokens, const std::vector<std::size_t>& partners,
                        std::size_t at);

/// Brings what a book prints, such as `H = {h(x) = BODY : CLAUSES} for CLAUSES`, to the order
/// `h(x) = BODY where CLAUSES`. Requires: the brackets match.
Tokens in_plain_order(Tokens tokens);

}  // namespace hashproof::syntax
