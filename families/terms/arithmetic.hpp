#pragma once

#include <string_view>

#include "../formula/expression.hpp"
#include "term.hpp"

// The operators and functions of the formula language on terms. Each shows that it has a value, or
// throws Unsupported.
namespace hashproof::terms {

Term apply(formula::Operator op, Term left, Term right);
Term apply(formula::Operator op, Term operand);
Term call_function(std::string_view name, const std::vector<Term>& arguments);

/// 1 unless the value is 0.
Term truth_of(Term value);

/// The term, if it is whole.
Term as_whole(Term term);

/// Throws Unsupported: "it was not shown that ...", with the term in place of the braces.
void require_shown(bool is_shown, std::string_view what, Term term);

}  // namespace hashproof::terms
