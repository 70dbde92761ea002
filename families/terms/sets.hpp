#pragma once

#include "translator.hpp"

namespace hashproof::terms {

/// The members of a set of whole numbers. If it is empty, the count may be below 0.
Values values_of(Translator& translator, const formula::Expression& set);

/// Declares the key or parameter of that slot, and binds the slot to it. A key's set may be taken
/// for a larger one.
Term declare_input(Translator& translator, std::size_t slot, Role role);

}  // namespace hashproof::terms
