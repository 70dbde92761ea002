#include "term.hpp"

#include <algorithm>

#include "../formula/operators.hpp"
#include "../numbers/arithmetic.hpp"

namespace hashproof::compile {

using formula::Value;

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
    std::vector<Term> entries;
    entries.reserve(length);
    for (const std::vector<Term>& column : columns) entries.push_back(pick(index, column));
    return Term(std::move(entries));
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

}  // namespace hashproof::compile
