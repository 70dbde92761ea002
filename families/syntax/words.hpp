#pragma once

#include <functional>
#include <optional>
#include <string>

#include "token.hpp"

namespace hashproof::syntax {

/// Whether a name is declared.
using Declares = std::function<bool(const std::string&)>;

/// Splits undeclared words into declared names, subscripts and `mod`: ax, a_jx_j, kmod7.
/// A word that splits in no way is left for bind() to report; one that splits in two is refused.
Tokens split_words(const Tokens& tokens, const Declares& declares);

/// For the name of a fixed-width integer type of C, such as uint32_t.
std::optional<formula::WordType> find_cast(const std::string& word);

}  // namespace hashproof::syntax
