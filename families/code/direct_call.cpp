#include "direct_call.hpp"

#include <algorithm>

#include "../numbers/arithmetic.hpp"

namespace hashproof::code {
namespace {

using formula::Domain;
using formula::Expression;
using formula::Kind;
using formula::Operator;
using NameRole = formula::Program::Role;

/// One entry of consecutive tuples, without building them. Requires: fewer than 2^63 tuples.
void fill_entries(const std::vector<Domain>& parts, std::size_t position, std::uint64_t first,
                  std::span<formula::Value> values) {
  std::uint64_t repeats = 1;
  for (std::size_t i = position + 1; i < parts.size(); ++i) repeats *= wrap64(parts[i].size());
  const Domain& set = parts[position];
  const auto* line = set.as<Domain::Progression>();
  const std::uint64_t size = wrap64(set.size());
  std::uint64_t index = first / repeats % size;
  const bool is_small = line != nullptr && line->first >= 0 && set.at(size - 1).whole().to_int64();
  const std::uint64_t start = is_small ? wrap64(line->first) : 0;
  const std::uint64_t step = is_small ? wrap64(line->step) : 0;
  std::uint64_t left = repeats - (first % repeats);
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (is_small) {
      values[i] = Integer(static_cast<std::int64_t>(start + (step * index)));
    } else {
      values[i] = i > 0 && left < repeats ? values[i - 1] : set.at(index);
    }
    if (--left > 0) continue;
    left = repeats;
    index = index + 1 == size ? 0 : index + 1;
  }
}

}  // namespace

std::optional<DirectCall> DirectCall::of(const formula::PlainFamily& family) {
  const formula::Program& program = family.program();
  DirectCall direct(family);
  for (const Expression* e = &program.formula().body;;) {
    if (e->kind == Kind::Name && program.names()[e->slot].role == NameRole::Step) {
      e = &program.names()[e->slot].clause->definition;
    } else if (e->kind == Kind::Chain && direct.take_reductions(*e)) {
      e = e->children.data();
    } else {
      return direct.take_call(*e) ? std::optional(direct) : std::nullopt;
    }
  }
}

bool DirectCall::take_reductions(const Expression& chain) try {
  formula::Evaluator evaluator = family_->program().constants();
  evaluator.restart_work();
  for (std::size_t i = chain.operators.size(); i-- > 0;) {
    const Expression& operand = chain.children[i + 1];
    if (!family_->program().is_constant(operand)) return false;
    const Integer amount = evaluator(operand).whole();
    const Operator op = chain.operators[i];
    const bool is_modulus = op == Operator::Mod || op == Operator::Percent;
    Reduction reduction = {is_modulus ? Operator::Mod : op, amount};
    if (is_modulus && amount > 0 && is_power_of_two(amount))
      reduction = {Operator::BitAnd, amount - 1};
    const bool is_known = reduction.op == Operator::BitAnd ||
                          (op == Operator::ShiftRight && amount < 64) ||
                          ((is_modulus || op == Operator::FloorDivide) && amount > 0);
    if (!is_known || amount < 0 || bit_length(reduction.amount) > 64) return false;
    reductions_.insert(reductions_.begin(), reduction);
  }
  return true;
} catch (const text::Refusal&) {
  return false;
}

bool DirectCall::take_call(const Expression& call) {
  if (call.kind != Kind::Code) return false;
  const std::vector<formula::Program::Name>& names = family_->program().names();
  for (const Expression& argument : call.children) {
    bool uses_key = false;
    bool uses_parameter = false;
    for (const Expression* name : names_in(argument)) {
      if (name->slot >= names.size() || names[name->slot].is_constant()) continue;
      if (names[name->slot].role == NameRole::Step) return false;
      (std::ranges::count(family_->keys().slots, name->slot) > 0 ? uses_key : uses_parameter) =
          true;
    }
    if ((uses_key && uses_parameter) || calls_code(argument)) return false;
    is_by_key_.push_back(!uses_parameter);
  }
  call_ = &call;
  return true;
}

void DirectCall::set_rows(std::uint64_t first, std::size_t count, formula::CallGrid& grid) const {
  grid.rows = count;
  set_arguments(true, first, count, grid);
}

void DirectCall::set_columns(std::uint64_t first, std::size_t count,
                             formula::CallGrid& grid) const {
  grid.columns = count;
  set_arguments(false, first, count, grid);
}

void DirectCall::set_arguments(bool is_by_row, std::uint64_t first, std::size_t count,
                               formula::CallGrid& grid) const {
  const formula::Inputs& inputs = is_by_row ? family_->keys() : family_->functions();
  const auto* tuples = inputs.tuples.as<Domain::Tuples>();
  formula::Evaluator evaluator = family_->program().constants();
  grid.arguments.resize(is_by_key_.size());
  for (std::size_t k = 0; k < is_by_key_.size(); ++k) {
    if (is_by_key_[k] != is_by_row) continue;
    const Expression& argument = call_->children[k];
    grid.arguments[k].is_by_row = is_by_row;
    std::vector<formula::Value>& values = grid.arguments[k].values;
    values.resize(count);
    const auto slot = std::ranges::find(inputs.slots, argument.slot);
    if (tuples != nullptr && argument.kind == Kind::Name && slot != inputs.slots.end()) {
      fill_entries(tuples->parts, static_cast<std::size_t>(slot - inputs.slots.begin()), first,
                   values);
      continue;
    }
    for (std::size_t i = 0; i < count; ++i) {
      inputs.assign(inputs.tuples.at(first + i), evaluator);
      evaluator.restart_work();
      values[i] = evaluator(argument);
    }
  }
}

std::span<const std::uint64_t> DirectCall::reduced(std::span<const std::uint64_t> numbers,
                                                   std::vector<std::uint64_t>& spare) const {
  spare.resize(numbers.size());
  for (const Reduction& reduction : reductions_) {
    const std::uint64_t amount = wrap64(reduction.amount);
    const auto change = [&](auto changed) {
      std::ranges::transform(numbers, spare.begin(), changed);
      numbers = spare;
    };
    switch (reduction.op) {
      case Operator::BitAnd: change([amount](std::uint64_t n) { return n & amount; }); break;
      case Operator::ShiftRight: change([amount](std::uint64_t n) { return n >> amount; }); break;
      case Operator::Mod: change([amount](std::uint64_t n) { return n % amount; }); break;
      default: change([amount](std::uint64_t n) { return n / amount; });
    }
  }
  return numbers;
}

Integer DirectCall::reduced(Integer number) const {
  for (const auto& [op, amount] : reductions_) {
    switch (op) {
      case Operator::BitAnd: number = number & amount; break;
      case Operator::ShiftRight: number = number >> wrap64(amount); break;
      case Operator::Mod: number = floor_mod(number, amount); break;
      default: number = floor_div(number, amount);
    }
  }
  return number;
}

}  // namespace hashproof::code
