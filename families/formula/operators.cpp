#include "operators.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../numbers/arithmetic.hpp"
#include "../text/unicode.hpp"

namespace hashproof::formula {
namespace {

using text::Refusal;

Refusal past_integer_limit() {
  return Refusal(fmt::format("this number is past the limit of {} bits", limits::integer_bits),
                 "Use smaller numbers, or reduce with 'mod' at every step.")
      .as(text::Fault::PastLimit);
}

Value truth(bool condition) { return Integer(condition ? 1 : 0); }

void require_divisor(const Value& divisor) {
  if (!is_true(divisor)) {
    throw Refusal("division by zero",
                  "Leave that value out of its set, or guard it as in '0 if x = 0 else a // x'.");
  }
}

Value shift(Operator op, const Integer& value, const Integer& count) {
  if (count.sign() < 0) {
    throw Refusal(fmt::format("the shift count {} is negative", abbreviate(count)),
                  "Shift by 0 or more.");
  }
  if (op == Operator::ShiftUnsigned && value.sign() < 0) {
    throw Refusal(
        fmt::format("'>>>' of the negative number {} needs a word size", abbreviate(value)),
        "Write unsigned(v, 32) >> n.");
  }
  // Any count past the limit acts alike.
  const std::size_t bits = wrap64(std::min(count, Integer(limits::integer_bits + 1)));
  return op == Operator::ShiftLeft ? value << bits : value >> bits;
}

Value power(const Value& base, const Integer& exponent, Work& work) {
  if (exponent.sign() < 0) {
    return apply(Operator::Divide, Integer(1), power(base, -exponent, work), work);
  }
  if (base.is_whole() && abs(base.whole()) <= 1 && exponent > 2) {
    return is_odd(exponent) ? base : abs(base.whole());
  }
  if (exponent > limits::integer_bits) throw past_integer_limit();
  constexpr int long_exponent = 4096;
  if (exponent > long_exponent && base == Value(Integer(2))) {
    work.charge(wrap64(exponent) / 256);
    return power_of_two(wrap64(exponent));
  }
  Value result = Integer(1);
  Value square = base.is_whole() ? base : Value(base.real());  // real() refuses a vector
  for (std::uint64_t rest = wrap64(exponent); rest > 0; rest /= 2) {
    if (rest % 2 == 1) result = apply(Operator::Multiply, result, square, work);
    if (rest > 1) square = apply(Operator::Multiply, square, square, work);
  }
  return result;
}

Value compare(Operator op, const Value& a, const Value& b) {
  // Only two vectors compare as vectors; real() refuses a mixed pair.
  const auto order = a.is_vector() == b.is_vector() ? a <=> b : (a.real() - b.real()).sign() <=> 0;
  switch (op) {
    case Operator::Equal: return truth(std::is_eq(order));
    case Operator::NotEqual: return truth(std::is_neq(order));
    case Operator::Less: return truth(std::is_lt(order));
    case Operator::LessEqual: return truth(std::is_lteq(order));
    case Operator::Greater: return truth(std::is_gt(order));
    default: return truth(std::is_gteq(order));
  }
}

Value on_reals(Operator op, const Real& a, const Real& b) {
  switch (op) {
    case Operator::Add: return Value(a + b);
    case Operator::Subtract: return Value(a - b);
    case Operator::Multiply: return Value(a * b);
    case Operator::Divide: return Value(a * b.inverse());
    case Operator::FloorDivide: return (a * b.inverse()).floor();
    default: return Value(a - b * (a * b.inverse()).floor());
  }
}

Value arithmetic(Operator op, const Value& left, const Value& right) {
  if (!left.is_whole() || !right.is_whole()) return on_reals(op, left.real(), right.real());
  const Integer& a = left.whole();
  const Integer& b = right.whole();
  switch (op) {
    case Operator::Add: return a + b;
    case Operator::Subtract: return a - b;
    case Operator::Multiply: return a * b;
    case Operator::Divide: return Value(Real(Rational(a, b)));
    case Operator::FloorDivide: return floor_div(a, b);
    default: return floor_mod(a, b);
  }
}

Value unlimited(Operator op, const Value& left, const Value& right, Work& work) {
  switch (op) {
    case Operator::Divide:
    case Operator::FloorDivide:
    case Operator::Percent:
    case Operator::Mod: require_divisor(right); [[fallthrough]];
    case Operator::Add:
    case Operator::Subtract:
    case Operator::Multiply: return arithmetic(op, left, right);
    case Operator::BitOr: return left.whole() | right.whole();
    case Operator::BitXor: return left.whole() ^ right.whole();
    case Operator::BitAnd: return left.whole() & right.whole();
    case Operator::ShiftLeft:
    case Operator::ShiftRight:
    case Operator::ShiftUnsigned: return shift(op, left.whole(), right.whole());
    case Operator::Power: return power(left, right.whole(), work);
    default: return compare(op, left, right);
  }
}

}  // namespace

std::uint64_t product_cost(const Value& a, const Value& b) {
  const std::uint64_t x = a.words();
  const std::uint64_t y = b.words();
  if (a.is_whole() && b.is_whole()) return (x * y / 8) + ((x + y) / 3);
  // Fractions pay for a gcd, and roots for a Newton iteration.
  return a.is_vector() || b.is_vector() ? x + y : 2 * (x + y) * (x + y);
}

Value apply(Operator op, const Value& left, const Value& right, Work& work) {
  const std::uint64_t cost = product_cost(left, right);
  work.charge(1 + (op == Operator::Divide ? 8 * cost : cost));
  return within_limit(unlimited(op, left, right, work));
}

Value apply(Operator op, const Value& operand) {
  if (op == Operator::Not) return truth(!is_true(operand));
  if (op == Operator::Complement) return within_limit(~operand.whole());
  return operand.is_whole() ? Value(-operand.whole()) : Value(-operand.real());
}

bool is_true(const Value& value) {
  return (value.is_whole() ? value.whole().sign() : value.real().sign()) != 0;
}

std::size_t bit_count(const Value& value) {
  if (value.whole() > limits::integer_bits) throw past_integer_limit();
  if (value.whole() < 1) {
    throw Refusal(fmt::format("a word cannot have {} bits", text::shortened(value.to_string())),
                  "Give a width of 1 or more.");
  }
  return wrap64(value.whole());
}

Value within_limit(Value value) {
  if (value.is_vector()) return value;
  const std::size_t bits = value.is_whole() ? bit_length(value.whole()) : value.real().bits();
  if (bits > limits::integer_bits) throw past_integer_limit();
  return value;
}

}  // namespace hashproof::formula
