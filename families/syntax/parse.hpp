#pragma once

#include "../builtins.hpp"
#include "../formula/expression.hpp"
#include "parser.hpp"

namespace hashproof::syntax {

struct Parsed {
  formula::Formula formula;
  /// The built-in that was written out, if any.
  const Builtin* builtin = nullptr;
};

/// Text to tree. A user's clause replaces the built-in's clause for the same name.
Parsed parse_formula(text::Document document, Caret caret, text::Warnings& warnings);

formula::Expression parse_expression(text::Document document, const Context& context);

}  // namespace hashproof::syntax
