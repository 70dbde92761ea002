#include "blame.hpp"

#include <algorithm>

#include "functions.hpp"
#include "operators.hpp"

namespace hashproof::formula {
namespace {

/// Unlike Program::is_constant(), it takes the variable of a loop for one that varies.
bool is_fixed(const Program& program, const Expression& e) {
  if (e.kind == Kind::Name) return e.slot < program.names().size() && program.is_constant(e);
  return std::ranges::all_of(e.children,
                             [&](const auto& child) { return is_fixed(program, child); });
}

/// As x has in `x in S^d`.
bool has_fixed_length(const Program& program, const Expression& e) {
  if (e.kind != Kind::Name || e.slot >= program.names().size()) return false;
  const Clause* clause = program.names()[e.slot].clause;
  return clause != nullptr && clause->definition.kind == Kind::Vectors &&
         clause->definition.children[1].kind != Kind::Range;
}

/// Whether the node at which a fault arose fails even with 1, which every operation takes, for each
/// operand that varies.
bool fails_for_any_input(const Program& program, const Expression& e) try {
  Evaluator evaluator = program.constants();
  evaluator.restart_work();
  if (is_fixed(program, e)) evaluator(e);
  if (e.kind == Kind::Index)
    return has_fixed_length(program, e.children[0]) && is_fixed(program, e.children[1]);
  const bool is_call =
      e.kind == Kind::Call && e.children.size() > 1 && is_fixed(program, e.children.back());
  if (!is_call && (e.kind != Kind::Chain || e.is_condition())) return false;
  std::vector<Value> operands;
  for (const Expression& child : e.children)
    operands.push_back(is_fixed(program, child) ? evaluator(child) : Integer(1));
  if (is_call) e.function->call(operands, evaluator.work());
  for (std::size_t i = 0; i < e.operators.size(); ++i)
    apply(e.operators[i], Integer(1), operands[i + 1], evaluator.work());
  return false;
} catch (const text::Refusal&) {
  return true;
}

bool is_blamed(const Program& program, const Expression& e, const text::Place& place) {
  if (std::ranges::any_of(e.children,
                          [&](const auto& child) { return is_blamed(program, child, place); }))
    return true;
  return e.present() && e.place.document == place.document && e.place.begin == place.begin &&
         e.place.end == place.end && fails_for_any_input(program, e);
}

}  // namespace

text::Refusal blame_constants(const Program& program, const text::Refusal& refusal) {
  const text::Place& place = refusal.parts().place;
  const auto is_in = [&](const Clause& clause) {
    return is_blamed(program, clause.definition, place);
  };
  const bool is_meaningless =
      place.document && (is_blamed(program, program.formula().body, place) ||
                         std::ranges::any_of(program.formula().clauses, is_in));
  return is_meaningless ? refusal.as(text::Fault::Meaningless) : refusal;
}

}  // namespace hashproof::formula
