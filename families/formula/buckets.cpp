#include "buckets.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../text/unicode.hpp"
#include "blame.hpp"
#include "filter.hpp"
#include "sets.hpp"

namespace hashproof::formula {
namespace {

using text::Refusal;

constexpr std::string_view cure = "Add a clause 'buckets = n' for 0..n-1, or 'buckets in 1..n'.";

Domain below(const Value& count, const text::Place& place) {
  if (!count.is_whole() || count.whole() < 1) {
    throw Refusal(fmt::format("there cannot be {} buckets", text::shortened(count.to_string())),
                  place, "The number of buckets is a whole number, 1 or more.")
        .as(text::Fault::Meaningless);
  }
  return Domain::progression(0, 1, count.whole());
}

Domain from_clause(const Program& program, std::size_t slot, Evaluator& evaluator) {
  const Program::Name& name = program.names()[slot];
  const Clause& clause = *name.clause;
  if (name.role == Program::Role::Constant)
    return below(evaluator.get(slot), clause.definition.place);
  if (name.role == Program::Role::Step || name.mentioned) {
    throw Refusal("the buckets are fixed: they cannot vary with a key or be drawn", name.place,
                  std::string(cure));
  }
  Domain set = build_set(clause.definition, std::ref(evaluator), evaluator.work());
  const bool is_known = !clause.filter.present() || filter(set, clause.filter, slot, evaluator);
  const auto* listed = set.as<Domain::Listed>();
  const bool are_numbers =
      is_known && set.size() > 0 && set.at(0).is_whole() &&
      (listed == nullptr || std::ranges::all_of(listed->members, &Value::is_whole));
  if (!are_numbers) {
    throw Refusal(
        "the buckets must be whole numbers, at least one, or the vectors that the "
        "formula computes",
        clause.definition.place, std::string(cure));
  }
  return set;
}

}  // namespace

bool is_consecutive(const Domain& set) {
  return set.at(set.size() - 1).whole() == set.at(0).whole() + set.size() - 1;
}

Domain find_buckets(const Program& program, Evaluator& evaluator) try {
  if (const auto slot = program.find("buckets")) return from_clause(program, *slot, evaluator);
  const Expression* modulus = program.outermost_modulus();
  const auto m = program.find("m");
  if (!m || program.names()[*m].role != Program::Role::Constant) {
    if (modulus != nullptr) return below(evaluator(*modulus), modulus->place);
    throw Refusal("the number of buckets is not given, and the formula does not end in a modulus",
                  program.formula().body.place, std::string(cure));
  }
  const Value count = evaluator.get(*m);
  if (modulus != nullptr && evaluator(*modulus) != count) {
    throw Refusal(fmt::format("the number of buckets could be m = {} or the modulus {}",
                              text::shortened(count.to_string()),
                              text::shortened(evaluator(*modulus).to_string())),
                  modulus->place, std::string(cure));
  }
  return below(count, program.names()[*m].clause->definition.place);
} catch (const Refusal& refusal) {
  throw blame_constants(program, refusal);
}

}  // namespace hashproof::formula
