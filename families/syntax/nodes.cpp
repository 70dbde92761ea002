#include "nodes.hpp"

#include <algorithm>
#include <span>

#include "../formula/functions.hpp"
#include "../limits.hpp"
#include "../text/unicode.hpp"

namespace hashproof::syntax {
namespace {

void adopt(Expression& parent, Expression child) {
  parent.height = std::max(parent.height, child.height + 1);
  if (parent.height > limits::nesting) throw too_deep(parent.place);
  parent.children.push_back(std::move(child));
}

Expression product_of(std::span<const Expression> factors) {
  Expression result = factors[0];
  for (const Expression& factor : factors.subspan(1))
    result = chain_node(std::move(result), Operator::Multiply, factor);
  return result;
}

}  // namespace

Expression node(Kind kind, text::Place place, std::vector<Expression> children) {
  Expression result;
  result.kind = kind;
  result.place = std::move(place);
  for (Expression& child : children) adopt(result, std::move(child));
  return result;
}

Expression name_node(const Token& word) { return name_node(word.text, word.place); }

Expression name_node(const std::string& name, const text::Place& place) {
  Expression result = node_of(Kind::Name, place);
  result.text = name;
  return result;
}

Expression chain_node(Expression left, Operator op, Expression right) {
  const Level level = level_of(op);
  // (a + b) + c is a + b + c, but (a < b) < c is not a < b < c.
  const bool extends = left.is_chain(level) && level != Level::Power &&
                       (level != Level::Comparison || !left.bracketed);
  const text::Place place = left.place.through(right.place);
  Expression chain = extends ? std::move(left) : node_of(Kind::Chain, place, std::move(left));
  chain.place = place;
  chain.bracketed = false;
  chain.operators.push_back(op);
  adopt(chain, std::move(right));
  return chain;
}

Expression loop_node(std::string_view name, std::string variable, Expression body,
                     Expression members) {
  const text::Place place = body.place;
  Expression result =
      node_of(Kind::Loop, place, std::move(body), std::move(members), Expression(), Expression());
  result.text = name;
  result.variable = std::move(variable);
  return result;
}

Expression matrices_node(const Expression& vectors) {
  const std::span<const Expression> factors = vectors.children[1].children;
  return node_of(Kind::Vectors, vectors.place,
                 node_of(Kind::Vectors, vectors.place, vectors.children[0],
                         product_of(factors.subspan(vectors.row_factors))),
                 product_of(factors.first(vectors.row_factors)));
}

Expression number_node(const Integer& value, const text::Place& place) {
  Expression result = node_of(Kind::Literal, place);
  result.text = value.to_string();
  result.value = value;
  return result;
}

Expression call_node(std::string_view name, const text::Place& place,
                     std::vector<Expression> arguments) {
  Expression result = node(Kind::Call, place, std::move(arguments));
  result.text = name;
  result.function = formula::find_function(name);
  if (result.function == nullptr) result.function = formula::find_counting_function(name);
  return result;
}

std::string shown(const Expression& expression) {
  const bool compound = expression.kind == Kind::Chain || expression.kind == Kind::Conditional;
  const std::string text = text::shortened(print(expression));
  return compound && expression.bracketed ? "(" + text + ")" : text;
}

}  // namespace hashproof::syntax
