#include <algorithm>

#include "../formula/functions.hpp"
#include "../numbers/arithmetic.hpp"
#include "term.hpp"

namespace hashproof::compile {

using formula::Operator;

std::optional<Term> Terms::on_fractions(std::string_view name, const std::vector<Term>& arguments) {
  const Term& first = arguments[0];
  if (name == "len") return graph.constant(first.entries().size());
  if (name == "floor") return floor(first);
  if (name == "ceil") return apply(Operator::Negate, floor(apply(Operator::Negate, first)));
  if (name == "frac") return apply(Operator::Mod, first, graph.constant(1));
  if (name == "abs") return Term(absolute(first.numerator()), first.denominator());

  const bool is_extreme = name == "min" || name == "max";
  if (!is_extreme && name != "sum" && name != "prod" && name != "xor") return std::nullopt;
  const std::vector<Term>& items = arguments.size() == 1 ? first.entries() : arguments;
  if (is_extreme && items.empty()) throw Unsupported();
  Term result = is_extreme ? items[0] : graph.constant(name == "prod" ? 1 : 0);
  for (const Term& item : items) {
    if (is_extreme) {
      result = select(compare(name == "min" ? Operator::Less : Operator::Greater, item, result),
                      item, result);
    } else {
      result = apply(formula::joining_operator(name), result, item);
    }
  }
  return result;
}

Id Terms::carryless_product(Id a, Id b) {
  a = confined(a, 0);
  b = confined(b, 0);
  if (graph[b].high > graph[a].high) std::swap(a, b);
  Id product = graph.constant(0);
  for (std::size_t bit = 0; bit < bit_length(graph[b].high); ++bit) {
    const Id is_set = graph.low_bits(graph.shift_right(b, bit), 1);
    product = graph.bitwise(Op::Xor, product,
                            graph.select(is_set, graph.shift_left(a, bit), graph.constant(0)));
  }
  return product;
}

std::optional<Id> Terms::on_bits(std::string_view name, const std::vector<Term>& arguments) {
  const auto argument = [&](std::size_t i) { return whole(arguments[i]); };
  if (name == "odd") return graph.low_bits(argument(0), 1);
  if (name == "even") return graph.negation(graph.low_bits(argument(0), 1));
  if (name == "popcount") return graph.popcount(confined(argument(0), 0));
  if (name == "parity") return graph.low_bits(graph.popcount(confined(argument(0), 0)), 1);
  if (name == "clmul") return carryless_product(argument(0), argument(1));
  if (name == "rem") {
    const Id zero = graph.constant(0);
    const Id size = divide(absolute(argument(0)), absolute(argument(1)), true);
    return graph.select(graph.less(argument(0), zero), graph.subtract(zero, size), size);
  }

  // The last argument of the others is a width or a polynomial, which must be fixed.
  const std::optional<Integer> last =
      arguments.back().is_vector() ? std::nullopt : graph.value(argument(arguments.size() - 1));
  if (name == "gfmul" && last && *last >= 2) {
    const std::size_t degree = bit_length(*last) - 1;
    Id rest = carryless_product(argument(0), argument(1));
    for (std::size_t bit = bit_length(graph[rest].high); bit-- > degree;) {
      const Id multiple = graph.select(graph.shift_right(rest, bit),
                                       graph.constant(*last << (bit - degree)), graph.constant(0));
      rest = graph.low_bits(graph.bitwise(Op::Xor, rest, multiple), bit);
    }
    return rest;
  }
  constexpr int widest_word = 1024;
  if (!last || *last < 1 || *last > widest_word) return std::nullopt;
  const std::size_t width = wrap64(*last);
  if (name == "unsigned") return graph.low_bits(argument(0), width);
  if (name == "signed") {
    const Id half = graph.constant(power_of_two(width - 1));
    return graph.subtract(graph.low_bits(graph.add(argument(0), half), width), half);
  }
  if (name != "rotl" && name != "rotr") return std::nullopt;
  const Id word = graph.low_bits(argument(0), width);
  const Id turn = name == "rotl" ? argument(1) : graph.subtract(graph.constant(0), argument(1));
  const Id left = graph.modulo(turn, graph.constant(width));
  return graph.bitwise(Op::Or, graph.low_bits(shift(Operator::ShiftLeft, word, left), width),
                       graph.shift_right_by(word, graph.subtract(graph.constant(width), left)));
}

Term Terms::call(const formula::Function& function, const std::vector<Term>& arguments) {
  work_.charge(arguments.size());
  if (std::optional<Term> result = on_fractions(function.name, arguments)) return *result;
  if (const std::optional<Id> result = on_bits(function.name, arguments)) return *result;
  if (std::optional<Term> result = tabulate(arguments, function.call)) return *result;
  throw Unsupported();
}

}  // namespace hashproof::compile
