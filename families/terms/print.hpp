#pragma once

#include <string>

#include "term.hpp"

namespace hashproof::terms {

/// In the formula language, with the store's names for its parts. What would be too long to read
/// is cut short with dots.
std::string print(Term term);

/// The same, but the term itself is written out even if it has a name.
std::string print_definition(Term term);

}  // namespace hashproof::terms
