#include <algorithm>

#include "../formula/operators.hpp"
#include "../numbers/arithmetic.hpp"
#include "term.hpp"

namespace hashproof::compile {

using formula::Level;
using formula::Operator;

constexpr int highest_exponent = 4096;

Id Terms::absolute(Id value) {
  const Id zero = graph.constant(0);
  if (graph[value].low >= 0) return value;
  return graph.maximum(graph.maximum(value, graph.subtract(zero, value)), zero);
}

// With a negative divisor both operands change sign, and then so does the remainder.
Id Terms::divide(Id a, Id b, bool wants_remainder) {
  const Id zero = graph.constant(0);
  fail_if(graph.equal(b, zero));
  const Id negative = graph.less(b, zero);
  const Id divisor = graph.maximum(absolute(b), graph.constant(1));
  const auto turned = [&](Id v) { return graph.select(negative, graph.subtract(zero, v), v); };
  return wants_remainder ? turned(graph.modulo(turned(a), divisor))
                         : graph.divide(turned(a), divisor);
}

Id Terms::compare(Operator op, const Term& left, const Term& right) {
  const Id a = graph.multiply(left.numerator(), graph.constant(right.denominator()));
  const Id b = graph.multiply(right.numerator(), graph.constant(left.denominator()));
  switch (op) {
    case Operator::Equal: return graph.equal(a, b);
    case Operator::NotEqual: return graph.negation(graph.equal(a, b));
    case Operator::Less: return graph.less(a, b);
    case Operator::LessEqual: return graph.negation(graph.less(b, a));
    case Operator::Greater: return graph.less(b, a);
    default: return graph.negation(graph.less(a, b));
  }
}

Id Terms::shift(Operator op, Id value, Id count) {
  count = confined(count, 0);
  if (op == Operator::ShiftUnsigned) value = confined(value, 0);
  if (op != Operator::ShiftLeft) return graph.shift_right_by(value, count);
  constexpr int longest_shift = 1024;
  if (graph[count].high > longest_shift) throw Unsupported();
  std::vector<Integer> powers;
  for (std::size_t n = 0; n <= graph[count].high; ++n) powers.push_back(power_of_two(n));
  return graph.multiply(value, graph.lookup(count, std::move(powers)));
}

Term Terms::power(const Term& base, Id exponent) {
  if (graph[exponent].low < 0 || graph[exponent].high > highest_exponent) throw Unsupported();
  Term result = graph.constant(1);
  Term square(base.numerator(), base.denominator());
  for (std::size_t bit = 0; bit < bit_length(graph[exponent].high); ++bit) {
    if (bit > 0) square = apply(Operator::Multiply, square, square);
    const Id is_set = graph.low_bits(graph.shift_right(exponent, bit), 1);
    result = apply(Operator::Multiply, result, select(is_set, square, graph.constant(1)));
  }
  return result;
}

Term Terms::quotient(const Term& left, const Term& right) {
  const std::optional<Integer> divisor = graph.value(right.numerator());
  if (!divisor || *divisor == 0) throw Unsupported();
  return apply(Operator::Multiply, left,
               {graph.constant(right.denominator() * divisor->sign()), abs(*divisor)});
}

Term Terms::apply(Operator op, const Term& left, const Term& right) {
  work_.charge(1);
  const Level level = level_of(op);
  if (level == Level::Comparison) return compare(op, left, right);
  if (level == Level::Shift) return shift(op, whole(left), whole(right));
  switch (op) {
    case Operator::BitOr: return graph.bitwise(Op::Or, whole(left), whole(right));
    case Operator::BitXor: return graph.bitwise(Op::Xor, whole(left), whole(right));
    case Operator::BitAnd: return graph.bitwise(Op::And, whole(left), whole(right));
    case Operator::Divide: return quotient(left, right);
    case Operator::Multiply: {
      const Integer denominator = left.denominator() * right.denominator();
      graph.constant(denominator);  // gives up on one that is too wide
      return {graph.multiply(left.numerator(), right.numerator()), denominator};
    }
    case Operator::Power: {
      // With a fixed exponent, products are faster than a table.
      const Id exponent = whole(right);
      const auto plain = [](auto v, auto& work) {
        return formula::apply(Operator::Power, v[0], v[1], work);
      };
      // A table of longer powers would use up the work, and the graph could not hold them.
      const bool is_too_long =
          graph[exponent].high > highest_exponent && constant(left) == formula::Value(Integer(2));
      const bool try_table = !is_too_long && (constant(left) || !graph.value(exponent));
      const std::optional<Term> table =
          try_table ? tabulate({left, exponent}, plain) : std::nullopt;
      return table ? *table : power(left, exponent);
    }
    default: break;
  }
  const Integer shared = gcd(left.denominator(), right.denominator());
  const Integer common = floor_div(left.denominator(), shared) * right.denominator();
  graph.constant(common);
  const Id a =
      graph.multiply(left.numerator(), graph.constant(floor_div(right.denominator(), shared)));
  const Id b =
      graph.multiply(right.numerator(), graph.constant(floor_div(left.denominator(), shared)));
  switch (op) {
    case Operator::Add: return {graph.add(a, b), common};
    case Operator::Subtract: return {graph.subtract(a, b), common};
    case Operator::FloorDivide: return divide(a, b, false);
    default: return {divide(a, b, true), common};
  }
}

Id Terms::apply_modulo(Operator op, Id left, Id right, const Integer& modulus) {
  work_.charge(1);
  if (op == Operator::Add) return graph.add(left, right);
  if (op == Operator::Subtract) return graph.subtract(left, right);
  const auto bits = [&](Id id) {
    return std::max(bit_length(graph[id].low), bit_length(graph[id].high));
  };
  if (op == Operator::Multiply) {
    // A division costs more than a product, so it waits until a narrow word would overflow.
    if (bits(left) + bits(right) <= 32) return graph.multiply(left, right);
    const Id divisor = graph.constant(modulus);
    return graph.multiply(graph.modulo(left, divisor), graph.modulo(right, divisor));
  }
  Id result = graph.constant(1);
  for (std::size_t bit = 0, end = bits(right); bit < end; ++bit) {
    if (bit > 0) left = apply_modulo(Operator::Multiply, left, left, modulus);
    const Id is_set = graph.low_bits(graph.shift_right(right, bit), 1);
    result = graph.select(is_set, apply_modulo(Operator::Multiply, result, left, modulus), result);
  }
  return result;
}

Term Terms::apply(Operator op, const Term& operand) {
  if (op == Operator::Not) return graph.negation(truth(operand));
  if (op == Operator::Complement) return graph.subtract(graph.constant(-1), whole(operand));
  return {graph.subtract(graph.constant(0), operand.numerator()), operand.denominator()};
}

}  // namespace hashproof::compile
