#pragma once

#include <functional>
#include <optional>
#include <string>

#include "token.hpp"

namespace hashproof::syntax {

/// Whether a name is declared.
using Declares = std::function<bool(const std::string&)>;

/// The declared names, and the variables of the loops among the tokens.
Declares with_loop_variables(const Tokens& tokens, Declares declares);

/// Splits undeclared words into declared names, subscripts and `mod`: ax, a_jx_j, kmod7.
/// A word that splits in no way is left for Resolved to report; one that splits in two is refused.
Tokens split_words(const Tokens& tokens, const Declares& known);

/// Whether the word may start a set such as Z_p, F_q or GF(q).
bool names_ring(const Token& word);

/// A short name for the variable of a new loop.
std::string unused_name(const Declares& declares);

/// For the name of a fixed-width integer type of C, such as uint32_t.
std::optional<formula::WordType> find_cast(const std::string& word);

}  // namespace hashproof::syntax
