#pragma once

#include <utility>
#include <vector>

#include "nodes.hpp"

namespace hashproof::syntax {

/// `left and right` as the parser builds it, or `right` if there is no left.
inline Expression conjunction(Expression left, Expression right) {
  if (!left.present()) return right;
  const text::Place place = left.place.through(right.place);
  std::vector<Expression> operands;
  if (left.is_chain(Level::And)) {
    operands = std::move(left.children);
  } else {
    operands.push_back(std::move(left));
  }
  operands.push_back(std::move(right));
  Expression chain = node(Kind::Chain, place, std::move(operands));
  chain.operators.assign(chain.children.size() - 1, Operator::And);
  return chain;
}

}  // namespace hashproof::syntax
