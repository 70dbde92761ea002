#include "formula_source.hpp"

#include "../algebra/read.hpp"
#include "../code/code_blocks.hpp"
#include "../compile/compile.hpp"
#include "../formula/scale_down.hpp"
#include "../formula/sets.hpp"
#include "../syntax/parse.hpp"

namespace hashproof::formula {

FormulaSource::FormulaSource(std::shared_ptr<const Program> program, text::Warnings warnings)
    : PlainFamily(std::move(program), warnings) {
  warnings_ = std::move(warnings);
  take_sizes();
}

void FormulaSource::take_sizes() {
  shape_ = {.keys = keys().tuples.size(),
            .functions = functions().tuples.size(),
            .buckets = last_bucket() - first_bucket() + 1,
            .first_bucket = first_bucket(),
            .are_keys_counted = keys().unfiltered.empty(),
            .are_functions_counted = functions().unfiltered.empty(),
            .values = scattered_buckets()};
  if (shape_.values) shape_.subtraction = Subtraction::Other;
  const std::shared_ptr<const Written>& written = program().formula().written;
  if (!written || shape_.values) return;
  shape_.subtraction = written->subtraction;
  if (!written->values.present()) return;
  Evaluator evaluator = program().constants();
  shape_.values = build_set(written->values, std::ref(evaluator), evaluator.work());
}

std::shared_ptr<const Source> FormulaSource::restricted(Members keys, Members functions) const {
  const auto part = std::make_shared<FormulaSource>(*this);
  if (functions) part->has_all_functions_ = false;
  part->restrict_to(std::move(keys), std::move(functions));
  part->take_sizes();
  return part;
}

std::vector<Integer> FormulaSource::numbers() const {
  std::vector<Integer> found;
  Evaluator evaluator = program().constants();
  evaluator.restart_work();
  const std::function<void(const Expression&)> collect = [&](const Expression& e) {
    const bool may_be_number =
        e.kind == Kind::Literal || e.kind == Kind::Name || e.kind == Kind::Chain;
    try {
      if (may_be_number && program().is_constant(e) && evaluator(e).is_whole())
        found.push_back(evaluator(e).whole());
    } catch (const Error&) {  // NOLINT(bugprone-empty-catch): it may stand in a branch not taken
    }
    for (const Expression& child : e.children) collect(child);
  };
  collect(program().formula().body);
  for (const Clause& clause : program().formula().clauses) collect(clause.definition);
  return found;
}

std::shared_ptr<const Source> FormulaSource::scaled_down(std::size_t bits) const {
  if (runs_users_code()) return nullptr;
  const std::optional<std::string> text = scale_down(program(), bits);
  if (!text) return nullptr;
  text::Warnings ignored;
  Formula small = syntax::parse_formula({"", *text}, Caret::Refuse, ignored).formula;
  const auto model = std::make_shared<FormulaSource>(
      std::make_shared<const Program>(algebra::resolve(std::move(small), {}, ignored)), ignored);
  model->allowance_ = allowance_;
  return model;
}

std::shared_ptr<const Source> FormulaSource::with_work_limit(double steps) const {
  const auto limited = std::make_shared<FormulaSource>(*this);
  limited->allowance_ = std::make_shared<Allowance>(steps, allowance_);
  return limited;
}

Integer FormulaSource::value(const Integer& key, const Integer& function) const {
  require_counted();
  Evaluator evaluator = program().constants();
  return value_of(keys().tuples.at(key), functions().tuples.at(function), evaluator);
}

Blocks FormulaSource::blocks(const Coding& coding) const {
  require_counted();
  return code::values_call_code(program()) ? code::blocks(*this, coding)
                                           : compile::blocks(*this, coding);
}

Key FormulaSource::key(const Integer& index) const {
  const Value tuple = keys().tuples.at(index);
  return (keys().slots.size() == 1 ? tuple.entries()[0] : tuple).to_key();
}

std::optional<Integer> FormulaSource::find_key(const Value& key) const {
  const Value tuple = keys().slots.size() == 1 ? Value(std::vector{key}) : key;
  const std::optional<Integer> index = keys().tuples.find(tuple);
  return index && admits(tuple) ? index : std::nullopt;
}

std::string FormulaSource::function_name(const Integer& index) const {
  return functions().describe(functions().tuples.at(index));
}

std::optional<Value> FormulaSource::constant(const std::string& name) const {
  const auto slot = program().find(name);
  if (!slot || program().names()[*slot].role != Program::Role::Constant) return std::nullopt;
  return program().constants().get(*slot);
}

std::vector<FiniteField> FormulaSource::fields() const {
  const std::shared_ptr<const Written>& written = program().formula().written;
  return written ? written->fields : std::vector<FiniteField>();
}

std::vector<NamedValue> FormulaSource::parameters(const Integer& function) const {
  const Value tuple = functions().tuples.at(function);
  std::vector<NamedValue> result;
  for (std::size_t i = 0; i < functions().slots.size(); ++i) {
    result.push_back({program().names()[functions().slots[i]].text, tuple.entries()[i]});
  }
  return result;
}

const Code* code_of(const Source& source) {
  const auto* formula = dynamic_cast<const FormulaSource*>(&source);
  return formula == nullptr ? nullptr : formula->program().formula().code.get();
}

}  // namespace hashproof::formula
