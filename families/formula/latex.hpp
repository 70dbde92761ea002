#pragma once

#include <string>

#include "expression.hpp"

// A formula as LaTeX's mathematics, without the dollar signs. It needs amsmath and amssymb, and has
// brackets wherever textbooks differ on precedence.
namespace hashproof::formula {

std::string latex(const Expression& expression);

/// "a, b \in [p]" or "p = 17".
std::string latex(const Clause& clause);

/// "h(x) = ...", without the clauses.
std::string latex_definition(const Formula& formula);

}  // namespace hashproof::formula
