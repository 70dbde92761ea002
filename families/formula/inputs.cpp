#include "inputs.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../text/unicode.hpp"
#include "../text/wording.hpp"
#include "filter.hpp"
#include "sets.hpp"

namespace hashproof::formula {
namespace {

bool passes(const Program& program, std::size_t slot, const Value& member, Evaluator& evaluator,
            Allowance* allowance) {
  const std::uint64_t before = evaluator.work().spent();
  evaluator.set(slot, member);
  const bool result = evaluator.test(program.names()[slot].clause->filter);
  if (allowance != nullptr)
    allowance->spend(steps_per_operation * static_cast<double>(evaluator.work().spent() - before));
  return result;
}

Domain candidates(const Expression& definition, Evaluator& evaluator) try {
  return build_set(definition, std::ref(evaluator), evaluator.work());
} catch (const text::Refusal& refusal) {
  throw refusal.as(text::Fault::Meaningless);
}

}  // namespace

Inputs::Inputs(const Program& program, std::vector<std::size_t> slots, Evaluator& evaluator,
               text::Warnings& warnings)
    : program(&program), slots(std::move(slots)) {
  std::vector<Domain> sets;
  for (const std::size_t slot : this->slots) {
    const Program::Name& name = program.names()[slot];
    const Expression& definition = name.clause->definition;
    Domain set = candidates(definition, evaluator);
    if (definition.kind == Kind::Listed && set.size() < definition.children.size()) {
      warnings.add("a member of this set is repeated, and counts once", definition.place,
                   "To give it more weight, index a vector: [1, 1, 2][i] with i in [3].");
    }
    if (name.clause->filter.present() && !filter(set, name.clause->filter, slot, evaluator)) {
      unfiltered.push_back(sets.size());
    }
    if (set.size() == 0) {
      throw text::Refusal(fmt::format("the set of {} is empty", name.text), definition.place,
                          "Widen it: [n] is 0..n-1, and a..b runs upwards.")
          .as(text::Fault::Meaningless);
    }
    sets.push_back(std::move(set));
  }
  tuples = Domain::tuples(std::move(sets));
}

bool Inputs::admits(const Value& tuple, Allowance* allowance) const {
  return std::ranges::all_of(unfiltered, [&](std::size_t i) {
    Evaluator evaluator = program->constants();
    evaluator.restart_work();
    return passes(*program, slots[i], tuple.entries()[i], evaluator, allowance);
  });
}

Value Inputs::draw(Dice& dice, Allowance* allowance) const {
  Value tuple = tuples.draw(dice);
  if (unfiltered.empty()) return tuple;
  std::vector<Value> entries = tuple.entries();
  Evaluator evaluator = program->constants();
  for (const std::size_t i : unfiltered) {
    evaluator.restart_work();
    while (!passes(*program, slots[i], entries[i], evaluator, allowance)) {
      if (evaluator.work().spent() > limits::operations / 8) {
        throw OutOfReach(fmt::format("too few members of the set of {} pass its filter to draw one",
                                     program->names()[slots[i]].text));
      }
      evaluator.work().charge(entries[i].words());
      entries[i] = tuples.as<Domain::Tuples>()->parts[i].draw(dice);
    }
  }
  return Value(std::move(entries));
}

Inputs Inputs::listing(std::vector<Value> members) const {
  Inputs result = *this;
  result.tuples = Domain::sequence(std::move(members));
  result.unfiltered.clear();
  return result;
}

void Inputs::assign(const Value& tuple, Evaluator& evaluator) const {
  for (std::size_t i = 0; i < slots.size(); ++i) evaluator.set(slots[i], tuple.entries()[i]);
}

std::string Inputs::describe(const Value& tuple) const {
  constexpr std::size_t longest = 200;
  std::vector<std::string> parts;
  parts.reserve(slots.size());
  for (std::size_t i = 0; i < slots.size(); ++i) {
    parts.push_back(program->names()[slots[i]].text + " = " +
                    text::shortened(tuple.entries()[i].to_string(), longest));
  }
  return text::joined(parts);
}

}  // namespace hashproof::formula
