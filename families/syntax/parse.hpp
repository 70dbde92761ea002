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

/// Text to tree. A user's clause replaces the built-in's clause for the same name, and the clauses
/// in `overrides` replace both. The `free` names count as declared.
Parsed parse_formula(text::Document document, Caret caret, text::Warnings& warnings,
                     const std::string& overrides = "", const std::vector<std::string>& free = {},
                     const std::shared_ptr<formula::Code>& code = nullptr);

/// Clauses alone, as they would stand after `where`.
std::vector<formula::Clause> parse_clauses(text::Document document, Caret caret,
                                           text::Warnings& warnings);

formula::Expression parse_expression(text::Document document, const Context& context);

}  // namespace hashproof::syntax
