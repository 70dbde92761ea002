#include <algorithm>

#include "../numbers/arithmetic.hpp"
#include "term.hpp"

// Keys and parameters are computed from their indices, as Domain::at() does.
namespace hashproof::compile {

using formula::Domain;
using formula::Value;

Term Terms::listed_member(const std::vector<Value>& members, Id index) {
  if (members.size() == 1) return of(members[0]);
  if (std::ranges::all_of(members, &Value::is_whole)) {
    std::vector<Integer> table;
    table.reserve(members.size());
    for (const Value& member : members) table.push_back(member.whole());
    return graph.lookup(index, std::move(table));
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
    std::vector<Value> column;
    column.reserve(members.size());
    for (const Value& member : members) column.push_back(member.entries()[i]);
    terms.push_back(listed_member(column, index));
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

}  // namespace hashproof::compile
