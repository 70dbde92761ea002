#include "bounds.hpp"

#include <algorithm>

#include "../formula/functions.hpp"
#include "../formula/operators.hpp"
#include "../numbers/arithmetic.hpp"

namespace hashproof::overflow {
namespace {

using formula::Operator;

/// Far past any machine word. Wider bounds tell nothing more.
constexpr std::size_t widest_bounds = 1024;

std::size_t bits_of(const Interval& a) { return std::max(bit_length(a.low), bit_length(a.high)); }

Bounds below_power_of_two(std::size_t bits) { return Interval{0, power_of_two(bits) - 1}; }

/// For an operation that is monotone in each operand while the other stays fixed.
Bounds from_corners(Operator op, const Interval& a, const Interval& b) try {
  formula::Work work;
  std::vector<Integer> corners;
  for (const Integer& x : {a.low, a.high}) {
    for (const Integer& y : {b.low, b.high}) {
      const formula::Value value = apply(op, x, y, work);
      if (!value.is_whole() || bit_length(value.whole()) > widest_bounds) return std::nullopt;
      corners.push_back(value.whole());
    }
  }
  return Interval{std::ranges::min(corners), std::ranges::max(corners)};
} catch (const Error&) {
  return std::nullopt;
}

Bounds of_and(const Bounds& a, const Bounds& b) {
  if (is_natural(a) && is_natural(b)) return Interval{0, std::min(a->high, b->high)};
  return Interval{0, (is_natural(a) ? a : b)->high};
}

Bounds of_bits(const Interval& a, const Interval& b) {
  const Integer end = power_of_two(std::max(bits_of(a), bits_of(b)));
  return Interval{a.low >= 0 && b.low >= 0 ? 0 : -end, end - 1};
}

Bounds of_known(Operator op, const Interval& a, const Interval& b) {
  switch (op) {
    case Operator::BitAnd:
    case Operator::BitOr:
    case Operator::BitXor: return of_bits(a, b);
    case Operator::Add:
    case Operator::Subtract:
    case Operator::Multiply: return from_corners(op, a, b);
    case Operator::ShiftLeft:
    case Operator::ShiftRight: return b.low >= 0 ? from_corners(op, a, b) : std::nullopt;
    case Operator::FloorDivide: return b.low > 0 ? from_corners(op, a, b) : std::nullopt;
    case Operator::Power:
      if (a.low < 0 || b.low < 0 || b.high > widest_bounds) return std::nullopt;
      return from_corners(op, a, b);
    default: return std::nullopt;
  }
}

/// For functions whose last argument is a width or a polynomial.
Bounds of_word_function(std::string_view name, const Bounds& first, const Integer& last) {
  if (name == "gfmul") return below_power_of_two(bit_length(last) - 1);
  if (last > widest_bounds) return std::nullopt;
  const formula::WordType type = {wrap64(last), name == "signed"};
  return name.ends_with("signed") && fits(first, type) ? first : bounds_of(type);
}

}  // namespace

Bounds hull(const Bounds& a, const Bounds& b) {
  if (!a || !b) return std::nullopt;
  return Interval{std::min(a->low, b->low), std::max(a->high, b->high)};
}

Bounds bounds_of(const formula::Value& value) {
  if (value.is_whole()) return Interval{value.whole(), value.whole()};
  if (!value.is_vector()) return std::nullopt;
  Bounds all = Interval{0, 0};
  for (const formula::Value& entry : value.entries()) all = hull(all, bounds_of(entry));
  return all;
}

Bounds bounds_of(const formula::WordType& type) {
  if (!type.is_signed) return below_power_of_two(type.bits);
  return Interval{-power_of_two(type.bits - 1), power_of_two(type.bits - 1) - 1};
}

bool fits(const Bounds& bounds, const formula::WordType& type) {
  return bounds && hull(bounds, bounds_of(type)) == bounds_of(type);
}

Bounds bounds_of(Operator op, const Bounds& a, const Bounds& b) {
  if (is_point(a) && is_point(b)) return from_corners(op, *a, *b);
  if (op == Operator::BitAnd && (is_natural(a) || is_natural(b))) return of_and(a, b);
  if (op == Operator::Mod || op == Operator::Percent) {
    if (!is_natural(b) || b->high == 0) return std::nullopt;
    return Interval{0, is_natural(a) ? std::min(a->high, b->high - 1) : b->high - 1};
  }
  return a && b ? of_known(op, *a, *b) : std::nullopt;
}

Bounds bounds_of_total(Operator op, const Bounds& each, const Integer& terms) {
  if (!each) return std::nullopt;
  if (op == Operator::BitXor) return of_bits(*each, *each);
  const Bounds count = Interval{0, terms};
  return op == Operator::Add ? bounds_of(Operator::Multiply, each, count)
                             : bounds_of(Operator::Power, hull(each, Interval{0, 1}), count);
}

Bounds bounds_of(const formula::Function& function, std::span<const Bounds> arguments,
                 const Integer& length) {
  const std::string_view name = function.name;
  const auto is_any = [&](std::initializer_list<std::string_view> names) {
    return std::ranges::find(names, name) != names.end();
  };
  const Bounds& first = arguments.front();
  const Bounds& last = arguments.back();
  Bounds all = first;
  for (const Bounds& argument : arguments) all = hull(all, argument);
  if (is_any({"odd", "even", "prime", "parity"})) return Interval{0, 1};
  if (name == "len") return Interval{0, length};
  if (is_any({"min", "max", "floor", "ceil"})) return all;
  if (is_any({"sum", "prod", "xor"})) {
    return bounds_of_total(formula::joining_operator(name), all,
                           arguments.size() == 1 ? length : Integer(arguments.size()));
  }
  if (is_any({"unsigned", "signed", "rotl", "rotr", "gfmul"}))
    return is_point(last) && last->low > 0 ? of_word_function(name, first, last->low)
                                           : std::nullopt;
  if (name == "digits" && last) return Interval{0, last->high};
  if (name == "rem" && last) {
    const Integer most = std::max({-last->low, last->high, Integer(1)}) - 1;
    return Interval{is_natural(first) ? 0 : -most, most};
  }
  if (!all) return std::nullopt;
  if (name == "popcount") return Interval{0, bits_of(*all)};
  if (name == "clmul")
    return bounds_of(Operator::Multiply, of_bits(*first, *first),
                     Interval{0, 2 * power_of_two(bits_of(*last))});
  if (is_any({"abs", "gcd"})) return Interval{0, std::max(-all->low, all->high)};
  return std::nullopt;
}

}  // namespace hashproof::overflow
