#pragma once

#include <string>
#include <vector>

#include "../formula/expression.hpp"
#include "token.hpp"

namespace hashproof::syntax {

using formula::Expression;
using formula::Kind;
using formula::Level;
using formula::Operator;

/// Refuses a tree past the nesting limit.
Expression node(Kind kind, text::Place place, std::vector<Expression> children);

template <class... Children>
Expression node_of(Kind kind, text::Place place, Children... children) {
  std::vector<Expression> all;
  (all.push_back(std::move(children)), ...);
  return node(kind, std::move(place), std::move(all));
}

Expression name_node(const Token& word);
Expression name_node(const std::string& name, const text::Place& place);
/// It extends a chain of the same level on its left.
Expression chain_node(Expression left, Operator op, Expression right);
Expression loop_node(std::string_view name, std::string variable, Expression body,
                     Expression members);
Expression number_node(const Integer& value, const text::Place& place);
Expression call_node(std::string_view name, const text::Place& place,
                     std::vector<Expression> arguments);
/// S^(l×w) as (S^w)^l. Requires: it has row factors.
Expression matrices_node(const Expression& vectors);

/// The expression for a message: printed, and cut short if it is long.
std::string shown(const Expression& expression);

}  // namespace hashproof::syntax
