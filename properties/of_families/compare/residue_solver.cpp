#include "residue_solver.hpp"

#include <algorithm>
#include <utility>

#include "../../../families/limits.hpp"
#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/syntax/nodes.hpp"

namespace hashproof::compare {
namespace {

using formula::Domain;
using formula::Expression;
using formula::Kind;
using formula::Operator;
using formula::Program;
using formula::Value;

void collect_unknowns(const Value& value, const Domain* set, std::size_t& position,
                      std::vector<Unknown>& found) {
  if (!value.is_vector()) {
    if (set != nullptr && set->as<Domain::Progression>() != nullptr)
      found.push_back({position, 1, false, set});
    ++position;
    return;
  }
  const std::vector<Value>& entries = value.entries();
  const auto* vectors = set == nullptr ? nullptr : set->as<Domain::Vectors>();
  if (vectors != nullptr && vectors->parts[0].as<Domain::Progression>() != nullptr) {
    if (!entries.empty()) found.push_back({position, entries.size(), false, vectors->parts.data()});
    position += entries.size();
    return;
  }
  for (std::size_t i = 0; i < entries.size(); ++i)
    collect_unknowns(entries[i], set == nullptr ? nullptr : set->entry_set(i), position, found);
}

/// 0 unless it is a whole constant of 1 or more.
Integer positive_constant(const Program& program, const Expression& e) try {
  const auto is_fixed = [&](const Expression* name) {
    return name->slot < program.names().size() && program.is_constant(*name);
  };
  if (!std::ranges::all_of(names_in(e), is_fixed)) return 0;
  formula::Evaluator evaluator = program.constants();
  evaluator.restart_work();
  return std::max(evaluator(e).whole(), Integer(0));
} catch (const Error&) {
  return 0;
}

/// The number at whose multiples the operation jumps, or 0.
Integer modulus_of(Operator op, const Integer& operand) {
  if (op == Operator::Mod || op == Operator::Percent || op == Operator::FloorDivide) return operand;
  if (op == Operator::BitAnd && operand > 0) return power_of_two(bit_length(operand));
  const bool is_shift = op == Operator::ShiftRight || op == Operator::ShiftUnsigned;
  return is_shift && operand > 0 && operand < limits::integer_bits ? power_of_two(wrap64(operand))
                                                                   : 0;
}

Expression first_operands(Expression chain, std::size_t count) {
  if (count == 1) return chain.children[0];
  chain.children.resize(count);
  chain.operators.resize(count - 1);
  return chain;
}

}  // namespace

Integer Unknown::end() const { return pow(set->size(), count); }

Case Unknown::with(const Case& input, Integer value) const {
  std::vector<Integer> numbers = flatten(input);
  for (std::size_t i = 0; i < count; ++i) {
    numbers[first + (is_highest_first ? count - 1 - i : i)] =
        set->at(floor_mod(value, set->size())).whole();
    value = floor_div(value, set->size());
  }
  return refill(input, numbers);
}

std::vector<Unknown> unknowns_in(const Comparison& comparison, const Case& input) {
  std::vector<Unknown> found;
  std::size_t position = 0;
  if (is_whole_throughout(input)) collect_unknowns(input, &comparison.cases(), position, found);
  return found;
}

ResidueSolver::ResidueSolver(const Comparison& comparison) : comparison_(&comparison) {
  for (const auto& side : comparison.sides()) {
    const Program& program = side->program();
    collect(program, program.formula().body, nullptr);
    for (const std::size_t slot : program.steps())
      collect(program, program.names()[slot].clause->definition, nullptr);
  }
}

/// What is reduced inside a loop has no value outside it, so the outermost loop stands for it.
void ResidueSolver::collect(const Program& program, const Expression& e, const Expression* loop) {
  if (program.is_constant(e)) return;
  const auto add_first = [&](std::size_t operands, const Integer& modulus) {
    add(program, loop != nullptr ? *loop : first_operands(e, operands), modulus);
  };
  for (std::size_t i = 0; e.kind == Kind::Chain && i < e.operators.size(); ++i) {
    const Integer modulus =
        modulus_of(e.operators[i], positive_constant(program, e.children[i + 1]));
    if (modulus > 1) add_first(i + 1, modulus);
  }
  if (e.kind == Kind::Call && e.text.ends_with("signed"))
    add_first(1, modulus_of(Operator::ShiftRight, positive_constant(program, e.children[1])));
  const bool is_arithmetic = e.is_chain(formula::Level::Sum) || e.is_chain(formula::Level::Product);
  if (loop == nullptr && (is_arithmetic || e.kind == Kind::Loop)) add(program, e, 0);
  for (const Expression& child : e.children)
    collect(program, child, loop == nullptr && e.kind == Kind::Loop ? &e : loop);
}

void ResidueSolver::add(const Program& program, Expression part, const Integer& modulus) {
  constexpr std::size_t most_residues = 64;
  if (calls_code(part) || residues_.size() == most_residues) return;
  const auto reduced = std::make_shared<Expression>();
  reduced->kind = Kind::Chain;
  reduced->operators = {Operator::Mod};
  reduced->children = {std::move(part), syntax::number_node(1, {})};
  residues_.push_back({&program, reduced, modulus});
}

std::optional<Integer> ResidueSolver::value_at(const Residue& residue, const Case& input) {
  if (!comparison_->admits(input)) return std::nullopt;
  const Program& program = *residue.program;
  formula::Evaluator evaluator = program.constants();
  evaluator.restart_work();
  // One call at a time is too slow for a guess.
  evaluator.set_code_calls([](const auto&, const auto&) { return Integer(0); });
  comparison_->assign(input, evaluator);
  residue.reduced->children[1].value = residue.modulus;
  std::optional<Integer> value;
  try {
    for (const std::size_t slot : program.steps())
      evaluator.set_step(slot, program.names()[slot].clause->definition);
    value = evaluator(*residue.reduced).whole();
  } catch (const InvalidInput&) {  // NOLINT(bugprone-empty-catch): it may be in a branch not taken
  }
  steps_ += formula::steps_per_operation *
            static_cast<double>(16 + (4 * input.leaves()) + evaluator.work().spent());
  return value;
}

std::optional<ResidueSolver::Line> ResidueSolver::line_of(const Residue& residue, const Case& input,
                                                          const Unknown& unknown) {
  const std::optional<Integer> start = value_at(residue, unknown.with(input, 0));
  const std::optional<Integer> next = value_at(residue, unknown.with(input, 1));
  if (!start || !next || start == next) return std::nullopt;
  return Line{*start, floor_mod(*next - *start, residue.modulus), residue.modulus};
}

Solutions ResidueSolver::Line::reach(const Integer& target) const {
  const Integer spacing = gcd(slope, modulus);
  const Integer period = floor_div(modulus, spacing);
  return {floor_mod(bezout(slope, modulus) * ceil_div(target - start, spacing), period), period};
}

}  // namespace hashproof::compare
