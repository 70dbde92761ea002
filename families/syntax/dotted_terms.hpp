#pragma once

#include "nodes.hpp"
#include "words.hpp"

namespace hashproof::syntax {

/// `a_0 + a_1 x + ... + a_d x^d`, whose dots are an absent term, with one loop for the terms that
/// follow its pattern. `loop` is "sum" or "xor". Refuses dots that no plain pattern fills.
std::vector<Expression> with_dots_filled(std::vector<Expression> terms, std::string_view loop,
                                         const Declares& declares);

}  // namespace hashproof::syntax
