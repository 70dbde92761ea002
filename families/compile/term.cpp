#include "term.hpp"

#include <algorithm>
#include "../formula/functions.hpp"
#include "../formula/operators.hpp"
#include "../lists.hpp"
#include "../numbers/arithmetic.hpp"

namespace hashproof::compile {
namespace {

using formula::Domain;
using formula::Level;
using formula::Operator;
using formula::Value;

}  // namespace

void Terms::fail_if(Id flag) {
  fault = graph.bitwise(Op::Or, fault, graph.bitwise(Op::And, guard, flag));
}

Term Terms::of(const Value& value) {
  work_.charge(1);
  if (value.is_whole()) return graph.constant(value.whole());
  if (!value.is_vector()) {
    const std::optional<Rational> fraction = value.real().to_rational();
    if (!fraction) throw Unsupported();
    return {graph.constant(fraction->numerator()), fraction->denominator()};
  }
  std::vector<Term> entries;
  for (const Value& entry : value.entries()) entries.push_back(of(entry));
  return Term(std::move(entries));
}

std::optional<Value> Terms::constant(const Term& term) const {
  if (!term.is_vector()) {
    const std::optional<Integer> numerator = graph.value(term.numerator());
    if (!numerator) return std::nullopt;
    return Value(Real(Rational(*numerator, term.denominator())));
  }
  std::vector<Value> entries;
  for (const Term& entry : term.entries()) {
    std::optional<Value> value = constant(entry);
    if (!value) return std::nullopt;
    entries.push_back(std::move(*value));
  }
  return Value(std::move(entries));
}

Id Terms::floor(const Term& term) {
  return graph.divide(term.numerator(), graph.constant(term.denominator()));
}

Id Terms::whole(const Term& term) {
  fail_if(truth(graph.modulo(term.numerator(), graph.constant(term.denominator()))));
  return floor(term);
}

Id Terms::truth(const Term& term) {
  const Id value = term.numerator();
  if (graph[value].low >= 0 && graph[value].high <= 1) return value;
  return graph.negation(graph.equal(value, graph.constant(0)));
}

Id Terms::confined(Id value, const Integer& low, const std::optional<Integer>& high) {
  fail_if(graph.less(value, graph.constant(low)));
  value = graph.maximum(value, graph.constant(low));
  if (!high) return value;
  fail_if(graph.less(graph.constant(*high), value));
  return graph.minimum(value, graph.constant(*high));
}

Term Terms::select(Id flag, const Term& then, const Term& otherwise) {
  return pick(flag, {otherwise, then});
}

Term Terms::pick(Id index, const std::vector<Term>& list) {
  if (const auto fixed = graph.value(index)) return list[wrap64(*fixed)];
  work_.charge(list.size());
  if (list[0].is_vector()) {
    const std::size_t length = list[0].entries().size();
    std::vector<std::vector<Term>> columns(length);
    for (const Term& vector : list) {
      if (vector.entries().size() != length) throw Unsupported();
      for (std::size_t i = 0; i < length; ++i) columns[i].push_back(vector.entries()[i]);
    }
    return Term(
        mapped(columns, [&](const std::vector<Term>& column) { return pick(index, column); }));
  }
  Integer common = 1;
  for (const Term& term : list) {
    common *= floor_div(term.denominator(), gcd(common, term.denominator()));
    graph.constant(common);  // gives up on one that is too wide
  }
  std::vector<Id> scaled;
  scaled.reserve(list.size());
  for (const Term& term : list) {
    scaled.push_back(
        graph.multiply(term.numerator(), graph.constant(floor_div(common, term.denominator()))));
  }
  return {list.size() == 2 ? graph.select(index, scaled[1], scaled[0]) : graph.pick(index, scaled),
          common};
}

std::optional<Term> Terms::tabulate(const std::vector<Term>& arguments, const Plain& plain) {
  constexpr int most_entries = 1 << 14;
  std::vector<formula::Domain> ranges;
  Id index = graph.constant(0);
  for (const Term& argument : arguments) {
    if (const std::optional<Value> fixed = constant(argument)) {
      ranges.push_back(formula::Domain::listed({*fixed}));
      continue;
    }
    if (argument.is_vector() || argument.denominator() != 1) return std::nullopt;
    const Integer low = graph[argument.numerator()].low;
    const Integer count = graph[argument.numerator()].high - low + 1;
    if (count * (graph[index].high + 1) > most_entries) return std::nullopt;
    ranges.push_back(formula::Domain::progression(low, 1, count));
    index = graph.add(graph.multiply(index, graph.constant(count)),
                      graph.subtract(argument.numerator(), graph.constant(low)));
  }
  const formula::Domain cases = formula::Domain::tuples(std::move(ranges));
  std::vector<Value> values;
  std::vector<Integer> failed;
  for (Integer at = 0; at < cases.size(); at += 1) {
    work_.charge(arguments.size());
    try {
      values.push_back(formula::within_limit(plain(cases.at(at).entries(), work_)));
      failed.emplace_back(0);
    } catch (const text::Refusal&) {
      work_.charge(100);
      values.emplace_back();
      failed.emplace_back(1);
    }
  }
  if (values.size() > 1 && !std::ranges::all_of(values, &Value::is_whole)) return std::nullopt;
  fail_if(graph.lookup(index, std::move(failed)));
  return listed_member(values, index);
}

// Keys and parameters are computed from their indices, as Domain::at() does.

Term Terms::listed_member(const std::vector<Value>& members, Id index) {
  if (members.size() == 1) return of(members[0]);
  if (std::ranges::all_of(members, &Value::is_whole)) {
    return graph.lookup(index, mapped(members, [](const Value& member) { return member.whole(); }));
  }
  std::vector<Term> terms;
  const std::size_t length = members[0].is_vector() ? members[0].entries().size() : 0;
  const auto has_length = [&](const Value& v) {
    return v.is_vector() && v.entries().size() == length;
  };
  if (!std::ranges::all_of(members, has_length)) {
    for (const Value& member : members) terms.push_back(of(member));
    return pick(index, terms);
  }
  for (std::size_t i = 0; i < length; ++i) {
    terms.push_back(listed_member(
        mapped(members, [&](const Value& member) { return member.entries()[i]; }), index));
  }
  return Term(std::move(terms));
}

Term Terms::vector_member(const std::vector<Domain>& parts, Id index) {
  work_.charge(parts.size());
  std::vector<Term> entries(parts.size());
  for (std::size_t i = parts.size(); i-- > 0;) {
    const Id size = graph.constant(parts[i].size());
    entries[i] = member(parts[i], graph.modulo(index, size));
    index = graph.divide(index, size);
  }
  return Term(std::move(entries));
}

Term Terms::inputs(const Domain& set, const Value& like, unsigned varies,
                   std::vector<Domain>& sets) {
  if (!like.is_vector()) {
    const auto* listed = set.as<Domain::Listed>();
    const auto* only = set.as<Domain::Only>();
    const auto* without = set.as<Domain::Without>();
    if (listed != nullptr && !std::ranges::all_of(listed->members, &Value::is_whole))
      throw Unsupported();
    if (only != nullptr && !only->parts[0].as<Domain::Progression>()) throw Unsupported();
    if (without != nullptr && !without->parts[0].as<Domain::Progression>()) throw Unsupported();
    sets.push_back(set);
    return graph.input(varies, sets.size() - 1, set.at(0).whole(), set.at(set.size() - 1).whole());
  }
  if (varies == by_function && !set.as<Domain::Tuples>() && !set.as<Domain::Vectors>())
    throw Unsupported();
  std::vector<Term> entries;
  for (std::size_t i = 0; i < like.entries().size(); ++i) {
    if (set.entry_set(i) == nullptr) throw Unsupported();
    entries.push_back(inputs(*set.entry_set(i), like.entries()[i], varies, sets));
  }
  return Term(std::move(entries));
}

Term Terms::member(const Domain& set, Id index) {
  if (set.size() == 1) return of(set.at(0));
  if (const auto* line = set.as<Domain::Progression>()) {
    return graph.add(graph.multiply(index, graph.constant(line->step)),
                     graph.constant(line->first));
  }
  if (const auto* listed = set.as<Domain::Listed>()) return listed_member(listed->members, index);
  if (const auto* tuples = set.as<Domain::Tuples>()) return vector_member(tuples->parts, index);
  if (const auto* vectors = set.as<Domain::Vectors>()) {
    if (vectors->shortest != vectors->longest) throw Unsupported();
    return vector_member(std::vector(vectors->longest, vectors->parts[0]), index);
  }
  if (const auto* only = set.as<Domain::Only>()) {
    return member(only->parts[0],
                  graph.lookup(index, {only->indices.begin(), only->indices.end()}));
  }
  const auto& without = *set.as<Domain::Without>();
  for (const Integer& hole : without.indices) {
    index = graph.add(index, graph.less(graph.constant(hole - 1), index));
  }
  return member(without.parts[0], index);
}

Term Terms::index_in(const Domain& set, const Term& member) {
  if (const auto* line = set.as<Domain::Progression>()) {
    return quotient(apply(Operator::Subtract, member, graph.constant(line->first)),
                    graph.constant(line->step));
  }
  const std::optional<Term> index = tabulate(
      {whole(member)}, [&](auto v, auto& /*work*/) { return set.find(v[0]).value_or(-1); });
  if (!index) throw Unsupported();
  return *index;
}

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

// All of its values share one denominator, which grows with their number.
Term Terms::reciprocal(const Term& term) {
  constexpr int most_values = 512;
  const Id value = term.numerator();
  const Integer low = graph[value].low;
  const Integer high = graph[value].high;
  if (high - low >= most_values) throw Unsupported();
  fail_if(graph.equal(value, graph.constant(0)));
  std::vector<Term> list;
  for (Integer each = low; each <= high; each += 1)
    list.emplace_back(graph.constant(term.denominator() * each.sign()), each == 0 ? 1 : abs(each));
  return pick(graph.subtract(value, graph.constant(low)), list);
}

Term Terms::quotient(const Term& left, const Term& right) {
  const std::optional<Integer> divisor = graph.value(right.numerator());
  if (!divisor) return apply(Operator::Multiply, left, reciprocal(right));
  if (*divisor == 0) throw Unsupported();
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
  if (function.name == "gfpow" && graph.value(whole(arguments[3])) == 2)
    return binary_field_power(arguments[0], whole(arguments[1]), arguments[2]);
  throw Unsupported();
}

Term Terms::binary_field_power(const Term& base, Id exponent, const Term& polynomial) {
  const formula::Function& product = *formula::find_function("gfmul");
  const std::optional<Integer> count = graph.value(exponent);
  if (!count || *count < 0 || *count > highest_exponent) throw Unsupported();
  const Term factor = confined(whole(base), 0);
  Term result = graph.constant(1);
  for (std::size_t bit = bit_length(*count); bit-- > 0;) {
    result = call(product, {result, result, polynomial});
    if (is_odd(*count >> bit)) result = call(product, {result, factor, polynomial});
  }
  return result;
}

}  // namespace hashproof::compile
