#pragma once

#include <string>

#include "term.hpp"

namespace hashproof::terms {

/// The same family of functions, in parameters that the rules can use: the two fields of a
/// parameter that is cut by a shift or a mask, the bits that a mask leaves of one, a prime in
/// place of its rank, and a sum of parameters that is raised to a power. Adds a sentence on each to
/// the notes.
Term with_plain_parameters(Term value, std::vector<std::string>& notes);

}  // namespace hashproof::terms
