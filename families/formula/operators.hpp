#pragma once

#include "expression.hpp"
#include "value.hpp"
#include "work.hpp"

// What the operators mean. Each function throws text::Refusal, without a place, where the result is
// undefined or past the limit on integers.
namespace hashproof::formula {

/// `and` and `or` are not here: they skip their right side, so the evaluator has them.
Value apply(Operator op, const Value& left, const Value& right, Work& work);
Value apply(Operator op, const Value& operand);

bool is_true(const Value& value);

/// A shift count or word width.
std::size_t bit_count(const Value& value);

/// The value itself, if it is within the limit on integers.
Value within_limit(Value value);

/// Operations for a product or quotient of the two.
std::uint64_t product_cost(const Value& a, const Value& b);

}  // namespace hashproof::formula
