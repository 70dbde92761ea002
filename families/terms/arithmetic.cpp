#include "arithmetic.hpp"

#include <fmt/core.h>

#include <map>

#include "../formula/functions.hpp"
#include "divisibility.hpp"
#include "finite_fields.hpp"
#include "inequalities.hpp"
#include "operations.hpp"
#include "polynomial.hpp"
#include "print.hpp"
#include "store.hpp"

namespace hashproof::terms {
namespace {

using formula::Operator;
using Arguments = const std::vector<Term>&;

Term as_natural(Term term) {
  require_shown(is_not_negative(term), "{} is never negative", term);
  return as_whole(term);
}

Term as_positive(Term term) {
  require_shown(is_positive(term), term.is(Op::NotNegative) ? "{}" : "{} is always positive", term);
  return as_whole(term);
}

Term as_nonzero(Term term) {
  require_shown(is_positive(term) || is_positive(-term), "{} is never 0", term);
  return term;
}

Fraction whole_fraction(Term term) {
  if (is_integer(term)) return {term, term.store().number(1)};
  const std::optional<Fraction> fraction = as_fraction(term);
  require_shown(fraction.has_value(), "{} is a fraction", term);
  return {as_whole(fraction->numerator), as_whole(fraction->denominator)};
}

Term floor_of(Term term) {
  const auto [numerator, denominator] = whole_fraction(term);
  return div(numerator, denominator);
}

Term is_zero(Term term) { return not_negative(term) * not_negative(-term); }

Term compared(Operator op, Term left, Term right) {
  const Term excess = whole_fraction(left - right).numerator;
  switch (op) {
    case Operator::Equal: return is_zero(excess);
    case Operator::NotEqual: return -is_zero(excess) + 1;
    case Operator::Less: return not_negative(-excess - 1);
    case Operator::LessEqual: return not_negative(-excess);
    case Operator::Greater: return not_negative(excess - 1);
    default: return not_negative(excess);
  }
}

Term low_bits_of(Term value, Term bits) { return mod(as_whole(value), two_to(as_positive(bits))); }

Term rotated_left(Term value, Term count, Term bits) {
  const Term word = low_bits_of(value, bits);
  const Term left = mod(as_whole(count), bits);
  return mod(word * two_to(left), two_to(bits)) + div(word, two_to(bits - left));
}

Term field_product(Arguments v) {
  require_shown(whole_number(v[2]) >= Integer(2), "{} is a fixed polynomial", v[2]);
  return carryless_mod(carryless_product(as_natural(v[0]), as_natural(v[1])), v[2]);
}

Term field_operation(std::string_view name, Arguments v) {
  const Term left = as_natural(v[0]);
  const Term right = as_natural(v[1]);
  // With a fixed binary polynomial the rules on bits apply too.
  if (name == "gfpow" && v[3].is(2) && is_odd(v[2]))
    return carryless_mod(carryless_product(left.store(), {{left, right}}), v[2]);
  const Term field = finite_field(v[2], v[3]);
  const Term first = element(left, field);
  if (name == "gfpow") return in_field(power(first, right), field);
  const Term second = element(right, field);
  return in_field(name == "gfsum" ? first + second : first * second, field);
}

Term lowest_bit(Term value) { return mod(as_whole(value), value.store().number(2)); }

const std::map<std::string_view, Term (*)(Arguments)> term_functions = {
    {"floor", [](Arguments v) { return floor_of(v[0]); }},
    {"ceil",
     [](Arguments v) {
       const auto [numerator, denominator] = whole_fraction(v[0]);
       return ceil_div(numerator, denominator);
     }},
    {"frac",
     [](Arguments v) {
       const auto [numerator, denominator] = whole_fraction(v[0]);
       return mod(numerator, denominator) / denominator;
     }},
    {"abs", [](Arguments v) { return maximum(v[0], -v[0]); }},
    {"odd", [](Arguments v) { return lowest_bit(v[0]); }},
    {"even", [](Arguments v) { return -lowest_bit(v[0]) + 1; }},
    {"nth_prime",
     [](Arguments v) {
       const Term prime = nth_prime(as_positive(v[0]));
       require_shown(bool(highest(prime)), "{} is a small prime", prime);
       return prime;
     }},
    {"popcount", [](Arguments v) { return popcount(as_natural(v[0])); }},
    {"parity", [](Arguments v) { return lowest_bit(popcount(as_natural(v[0]))); }},
    {"rem", [](Arguments v) { return mod(as_natural(v[0]), as_positive(v[1])); }},
    {"unsigned", [](Arguments v) { return low_bits_of(v[0], v[1]); }},
    {"signed",
     [](Arguments v) {
       const Term half = two_to(as_positive(v[1]) - 1);
       return low_bits_of(v[0] + half, v[1]) - half;
     }},
    {"rotl", [](Arguments v) { return rotated_left(v[0], v[1], v[2]); }},
    {"rotr", [](Arguments v) { return rotated_left(v[0], -v[1], v[2]); }},
    {"clmul", [](Arguments v) { return carryless_product(as_natural(v[0]), as_natural(v[1])); }},
    {"gfmul", field_product},
};

}  // namespace

void require_shown(bool is_shown, std::string_view what, Term term) {
  if (is_shown) return;
  throw Unsupported("it was not shown that " +
                    fmt::format(fmt::runtime(what), "`" + print(term) + "`"));
}

Term as_whole(Term term) {
  require_shown(is_integer(term), "{} is always whole", term);
  return term;
}

Term truth_of(Term value) {
  if (is_integer(value) && is_below(value, value.store().number(2))) return value;
  return compared(Operator::NotEqual, value, value.store().number(0));
}

Term apply(Operator op, Term left, Term right) {
  switch (op) {
    case Operator::Or: return -((-truth_of(left) + 1) * (-truth_of(right) + 1)) + 1;
    case Operator::And: return truth_of(left) * truth_of(right);
    case Operator::BitOr: return bit_or(as_whole(left), as_whole(right));
    case Operator::BitXor: return bit_xor(as_whole(left), as_whole(right));
    case Operator::BitAnd: return bit_and(as_whole(left), as_whole(right));
    case Operator::ShiftLeft: return as_whole(left) * two_to(as_natural(right));
    case Operator::ShiftRight: return div(as_whole(left), two_to(as_natural(right)));
    case Operator::ShiftUnsigned: return div(as_natural(left), two_to(as_natural(right)));
    case Operator::Mod:
    case Operator::Percent: return mod(as_whole(left), as_positive(right));
    case Operator::Add: return left + right;
    case Operator::Subtract: return with_last_subtraction(left - right);
    case Operator::Multiply: return left * right;
    case Operator::Divide: return left / as_nonzero(right);
    case Operator::FloorDivide:
      if (is_integer(left) && is_integer(right)) return div(left, as_positive(right));
      return floor_of(left / as_nonzero(right));
    case Operator::Power:
      return power(is_not_negative(right) ? left : as_nonzero(left), as_whole(right));
    default: return compared(op, left, right);
  }
}

Term apply(Operator op, Term operand) {
  if (op == Operator::Not) return -truth_of(operand) + 1;
  return op == Operator::Negate ? -operand : -as_whole(operand) - 1;
}

Term call_function(std::string_view name, Arguments arguments) {
  if (formula::find_field_function(name) != nullptr) return field_operation(name, arguments);
  const auto function = term_functions.find(name);
  if (function == term_functions.end())
    throw Unsupported(fmt::format("the prover has no rule for `{}`", name));
  return function->second(arguments);
}

}  // namespace hashproof::terms
