#include "formula_source.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../compile/compile.hpp"
#include "../numbers/arithmetic.hpp"
#include "../syntax/parse.hpp"
#include "blame.hpp"
#include "buckets.hpp"
#include "scale_down.hpp"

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
  keys_ = Inputs(*program_, key_names, evaluator, warnings);
  functions_ = Inputs(*program_, parameter_names, evaluator, warnings);
  declared_keys_ = keys_.tuples;
  if (!has_only_whole_members(keys_.tuples)) {
    throw Refusal("a key is not a whole number", program_->names()[key_names[0]].place,
                  "Use whole keys, and divide in the formula.");
  }
  const Domain buckets = find_buckets(*program_, evaluator);
  shape_.buckets = buckets.size();
  shape_.first_bucket = buckets.at(0).whole();
  take_sizes();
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

void FormulaSource::take_sizes() {
  shape_.keys = keys_.tuples.size();
  shape_.functions = functions_.tuples.size();
  shape_.are_keys_counted = keys_.unfiltered.empty();
  shape_.are_functions_counted = functions_.unfiltered.empty();
  usual_operations_ = std::make_shared<std::atomic<std::uint64_t>>(unmeasured);
}

std::shared_ptr<const Source> FormulaSource::restricted(Members keys, Members functions) const {
  const auto part = std::make_shared<FormulaSource>(*this);
  if (keys) part->keys_ = keys_.listing(std::move(*keys));
  if (functions) part->functions_ = functions_.listing(std::move(*functions));
  part->take_sizes();
  return part;
}

std::vector<Integer> FormulaSource::numbers() const {
  std::vector<Integer> found;
  Evaluator evaluator = program_->constants();
  evaluator.restart_work();
  const std::function<void(const Expression&)> collect = [&](const Expression& e) {
    const bool may_be_number =
        e.kind == Kind::Literal || e.kind == Kind::Name || e.kind == Kind::Chain;
    try {
      if (may_be_number && program_->is_constant(e) && evaluator(e).is_whole())
        found.push_back(evaluator(e).whole());
    } catch (const Error&) {  // NOLINT(bugprone-empty-catch): it may stand in a branch not taken
    }
    for (const Expression& child : e.children) collect(child);
  };
  collect(program_->formula().body);
  for (const Clause& clause : program_->formula().clauses) collect(clause.definition);
  return found;
}

std::shared_ptr<const Source> FormulaSource::scaled_down(std::size_t bits) const {
  const std::optional<std::string> text = scale_down(*program_, bits);
  if (!text) return nullptr;
  text::Warnings ignored;
  Formula small = syntax::parse_formula({"", *text}, Caret::Refuse, ignored).formula;
  const auto model = std::make_shared<FormulaSource>(
      std::make_shared<const Program>(std::move(small), std::vector<std::string>(), ignored),
      ignored);
  model->allowance_ = allowance_;
  return model;
}

std::shared_ptr<const Source> FormulaSource::with_work_limit(double steps) const {
  const auto limited = std::make_shared<FormulaSource>(*this);
  limited->allowance_ = std::make_shared<Allowance>(steps, allowance_);
  return limited;
}

Integer FormulaSource::value_of(const Value& key, const Value& function,
                                Evaluator& evaluator) const {
  Integer value = uncounted_value_of(key, function, evaluator);
  if (const std::uint64_t spent = evaluator.work().spent();
      allowance_ && spent > usual_operations())
    allowance_->spend(steps_per_operation * static_cast<double>(spent - usual_operations()));
  return value;
}

Integer FormulaSource::uncounted_value_of(const Value& key, const Value& function,
                                          Evaluator& evaluator) const {
  keys_.assign(key, evaluator);
  functions_.assign(function, evaluator);
  try {
    Integer value = program_->run(evaluator).whole();
    if (value < shape_.first_bucket || value > shape_.last_bucket()) {
      throw Refusal(fmt::format("the value {} is outside the buckets {}..{}", abbreviate(value),
                                abbreviate(shape_.first_bucket), abbreviate(shape_.last_bucket())),
                    "Reduce it, or give the range as in 'buckets in 1..n'.");
    }
    return value;
  } catch (const Refusal& refusal) {
    const std::string parameters = functions_.describe(function);
    const Refusal blamed = blame_constants(*program_, refusal);
    if (blamed.parts().fault == text::Fault::Meaningless) throw Refusal(blamed);
    throw refusal.at(program_->formula().body.place)
        .given(fmt::format("for the key {}{}{}", keys_.describe(key),
                           parameters.empty() ? "" : " with ", parameters));
  }
}

Integer FormulaSource::value(const Integer& key, const Integer& function) const {
  require_counted();
  Evaluator evaluator = program_->constants();
  return value_of(keys_.tuples.at(key), functions_.tuples.at(function), evaluator);
}

// Measured in operations at the last key, which is the longest, so that no clock is involved.
std::uint64_t FormulaSource::usual_operations() const {
  if (*usual_operations_ != unmeasured) return *usual_operations_;
  Evaluator evaluator = program_->constants();
  try {
    uncounted_value_of(keys_.tuples.at(shape_.keys - 1), functions_.tuples.at(shape_.functions - 1),
                       evaluator);
  } catch (const InvalidInput&) {  // NOLINT(bugprone-empty-catch): a check reports the first fault
  }
  return *usual_operations_ = evaluator.work().spent();
}

double FormulaSource::value_cost() const {
  return steps_per_operation * static_cast<double>(usual_operations() + keys_.tuples.leaves() +
                                                   functions_.tuples.leaves());
}

Blocks FormulaSource::blocks(const Coding& coding) const {
  require_counted();
  return compile::blocks(*this, coding);
}

Key FormulaSource::key(const Integer& index) const {
  const Value tuple = keys_.tuples.at(index);
  return (keys_.slots.size() == 1 ? tuple.entries()[0] : tuple).to_key();
}

std::optional<Integer> FormulaSource::find_key(const Value& key) const {
  const Value tuple = keys_.slots.size() == 1 ? Value(std::vector{key}) : key;
  const std::optional<Integer> index = keys_.tuples.find(tuple);
  return index && admits(tuple) ? index : std::nullopt;
}

std::string FormulaSource::function_name(const Integer& index) const {
  return functions_.describe(functions_.tuples.at(index));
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
