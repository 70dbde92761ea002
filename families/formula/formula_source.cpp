#include "formula_source.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../compile/compile.hpp"
#include "../numbers/arithmetic.hpp"
#include "../text/unicode.hpp"
#include "../text/wording.hpp"
#include "buckets.hpp"
#include "filter.hpp"
#include "sets.hpp"

namespace hashproof::formula {
namespace {

using text::Refusal;
using Role = Program::Role;

bool is_whole_throughout(const Value& value) {
  return value.is_vector() ? std::ranges::all_of(value.entries(), is_whole_throughout)
                           : value.is_whole();
}

bool has_only_whole_members(const Domain& set) {
  return std::visit(
      [](const auto& form) {
        if constexpr (requires { form.members; }) {
          return std::ranges::all_of(form.members, is_whole_throughout);
        } else if constexpr (requires { form.parts; }) {
          return std::ranges::all_of(form.parts, has_only_whole_members);
        } else {
          return true;
        }
      },
      set.form());
}

}  // namespace

FormulaSource::FormulaSource(std::shared_ptr<const Program> program, text::Warnings warnings)
    : program_(std::move(program)) {
  const std::vector<std::size_t> key_names = key_slots();
  std::vector<std::size_t> parameter_names;
  for (std::size_t slot = 0; slot < program_->names().size(); ++slot) {
    const Program::Name& name = program_->names()[slot];
    if (name.role != Role::Input || name.text == "buckets") continue;
    const bool is_key = std::ranges::find(key_names, slot) != key_names.end();
    if (!is_key) parameter_names.push_back(slot);
    if (name.needed) continue;
    warnings.add(fmt::format("the {} {} is unused", is_key ? "key" : "parameter", name.text),
                 name.place,
                 is_key ? "Keys that differ only in it always collide."
                        : "It only repeats each function. Use it, or remove its clause.");
  }

  Evaluator evaluator = program_->constants();
  keys_ = build(key_names, evaluator, warnings);
  functions_ = build(parameter_names, evaluator, warnings);
  if (!has_only_whole_members(keys_.tuples)) {
    throw Refusal("a key is not a whole number", program_->names()[key_names[0]].place,
                  "Use whole keys, and divide in the formula.");
  }
  const Domain buckets = find_buckets(*program_, evaluator);
  shape_ = {keys_.tuples.size(), functions_.tuples.size(), buckets.size(), buckets.at(0).whole()};
  warnings_ = warnings.all();
}

std::vector<std::size_t> FormulaSource::key_slots() const {
  const Formula& formula = program_->formula();
  std::vector<std::size_t> slots;
  const auto add = [&](const std::string& name, const text::Place& place, std::string cure) {
    const auto slot = program_->find(name);
    if (!slot || program_->names()[*slot].role != Role::Input || name == "buckets") {
      throw Refusal(fmt::format("the key {} has no set", name), place, std::move(cure));
    }
    if (std::ranges::find(slots, *slot) != slots.end()) {
      throw Refusal(fmt::format("the head names {} twice", name), place, "Name it once.");
    }
    slots.push_back(*slot);
  };
  for (const Expression& key : formula.keys) {
    add(key.text, key.place, fmt::format("Add a clause such as '{} in [100]'.", key.text));
  }
  if (formula.keys.empty()) {
    add("x", formula.body.place,
        "Add a clause such as 'x in [100]', or name another key in a head: 'h(k) = ...'.");
  }
  return slots;
}

FormulaSource::Inputs FormulaSource::build(std::vector<std::size_t> slots, Evaluator& evaluator,
                                           text::Warnings& warnings) const {
  std::vector<Domain> sets;
  for (const std::size_t slot : slots) {
    const Program::Name& name = program_->names()[slot];
    const Expression& definition = name.clause->definition;
    Domain set = build_set(definition, std::ref(evaluator), evaluator.work());
    if (definition.kind == Kind::Listed && set.size() < definition.children.size()) {
      warnings.add("a member of this set is repeated, and counts once", definition.place,
                   "To give it more weight, index a vector: [1, 1, 2][i] with i in [3].");
    }
    if (name.clause->filter.present()) set = filtered(set, name.clause->filter, slot, evaluator);
    if (set.size() == 0) {
      throw Refusal(fmt::format("the set of {} is empty", name.text), definition.place,
                    "Widen it: [n] is 0..n-1, and a..b runs upwards.");
    }
    sets.push_back(std::move(set));
  }
  return {std::move(slots), Domain::tuples(std::move(sets))};
}

std::string FormulaSource::assignments(const Inputs& inputs, const Value& tuple) const {
  constexpr std::size_t longest = 200;
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < inputs.slots.size(); ++i) {
    parts.push_back(program_->names()[inputs.slots[i]].text + " = " +
                    text::shortened(tuple.entries()[i].to_string(), longest));
  }
  return text::joined(parts);
}

Integer FormulaSource::value_of(const Value& key, const Value& function,
                                Evaluator& evaluator) const {
  for (std::size_t i = 0; i < keys_.slots.size(); ++i)
    evaluator.set(keys_.slots[i], key.entries()[i]);
  for (std::size_t i = 0; i < functions_.slots.size(); ++i) {
    evaluator.set(functions_.slots[i], function.entries()[i]);
  }
  try {
    Integer value = program_->run(evaluator).whole();
    if (value < shape_.first_bucket || value > shape_.last_bucket()) {
      throw Refusal(fmt::format("the value {} is outside the buckets {}..{}", abbreviate(value),
                                abbreviate(shape_.first_bucket), abbreviate(shape_.last_bucket())),
                    "Reduce it, or give the range as in 'buckets in 1..n'.");
    }
    return value;
  } catch (const Refusal& refusal) {
    const std::string parameters = assignments(functions_, function);
    throw refusal.at(program_->formula().body.place)
        .given(fmt::format("for the key {}{}{}", assignments(keys_, key),
                           parameters.empty() ? "" : " with ", parameters));
  }
}

Integer FormulaSource::value(const Integer& key, const Integer& function) const {
  Evaluator evaluator = program_->constants();
  return value_of(keys_.tuples.at(key), functions_.tuples.at(function), evaluator);
}

// Measured in operations at the last key, which is the longest, so that no clock is involved.
double FormulaSource::value_cost() const {
  Evaluator evaluator = program_->constants();
  try {
    value_of(keys_.tuples.at(shape_.keys - 1), functions_.tuples.at(shape_.functions - 1),
             evaluator);
  } catch (const InvalidInput&) {  // NOLINT(bugprone-empty-catch): a check reports the first fault
  }
  return steps_per_operation *
         static_cast<double>(evaluator.work().spent() + keys_.tuples.leaves() +
                             functions_.tuples.leaves());
}

Blocks FormulaSource::blocks(const Coding& coding) const { return compile::blocks(*this, coding); }

Key FormulaSource::key(const Integer& index) const {
  const Value tuple = keys_.tuples.at(index);
  return (keys_.slots.size() == 1 ? tuple.entries()[0] : tuple).to_key();
}

std::optional<Integer> FormulaSource::find_key(const Value& key) const {
  return keys_.tuples.find(keys_.slots.size() == 1 ? Value(std::vector{key}) : key);
}

std::string FormulaSource::function_name(const Integer& index) const {
  return assignments(functions_, functions_.tuples.at(index));
}

std::optional<Value> FormulaSource::constant(const std::string& name) const {
  const auto slot = program_->find(name);
  if (!slot || program_->names()[*slot].role != Role::Constant) return std::nullopt;
  return program_->constants().get(*slot);
}

std::vector<NamedValue> FormulaSource::parameters(const Integer& function) const {
  const Value tuple = functions_.tuples.at(function);
  std::vector<NamedValue> result;
  for (std::size_t i = 0; i < functions_.slots.size(); ++i) {
    result.push_back({program_->names()[functions_.slots[i]].text, tuple.entries()[i]});
  }
  return result;
}

}  // namespace hashproof::formula
