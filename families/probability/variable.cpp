#include "variable.hpp"

#include "../formula/sets.hpp"
#include "../numbers/arithmetic.hpp"
#include "../sources/question.hpp"

namespace hashproof::probability {
namespace {

using formula::Expression;
using formula::Value;

Variable::Part part_at(syntax::Calculation calculation, std::size_t first_slot, const Value& call) {
  Variable::Part part = {&calculation.program(), &calculation.expression(),
                         calculation.evaluator()};
  for (std::size_t i = 1; i < call.entries().size(); ++i)
    part.values.set(first_slot + i - 1, call.entries()[i]);
  return part;
}

}  // namespace

Variable::Variable(const Question& question, const Value& call, InnerStatistics inner)
    : question_(&question),
      statistic_(&question.statistics()[wrap64(call.entries()[0].whole())]),
      formula_(dynamic_cast<const formula::FormulaSource*>(&question.source())),
      inner_(std::move(inner)),
      quantity_(part_at(statistic_->quantity, question.parameter_count(), call)) {
  if (statistic_->condition)
    condition_ = part_at(*statistic_->condition, question.parameter_count(), call);
  if (formula_ != nullptr) family_values_ = formula_->program().constants();
}

Integer Variable::choices() const {
  const Source& source = question_->source();
  if (formula_ == nullptr || !source.shape().are_functions_counted) source.require_counted();
  return pow(source.shape().functions, question_->draws().size());
}

Functions Variable::functions_at(Integer index) const {
  const Integer& count = question_->source().shape().functions;
  Functions functions(question_->draws().size());
  for (std::size_t i = functions.size(); i-- > 0; index = floor_div(index, count)) {
    const Integer own = floor_mod(index, count);
    functions[i] = formula_ != nullptr ? formula_->function_at(own) : own;
  }
  return functions;
}

Functions Variable::draw(Dice& dice) const {
  if (formula_ == nullptr) return functions_at(dice.below(choices()));
  Functions functions(question_->draws().size());
  for (Value& function : functions) function = formula_->draw_function(dice);
  return functions;
}

std::vector<Value> Variable::parameters_of(const Functions& functions) const {
  std::vector<Value> values;
  for (const Value& function : functions) {
    if (formula_ != nullptr) {
      values.insert(values.end(), function.entries().begin(), function.entries().end());
      continue;
    }
    for (NamedValue& parameter : question_->source().parameters(function.whole()))
      values.push_back(std::move(parameter.value));
  }
  return values;
}

Value Variable::hash(const Value& key, const Value& function, formula::Allowance& allowance) {
  const Source& source = question_->source();
  const Integer index = index_of_key(source, key);
  if (formula_ == nullptr) {
    allowance.spend(source.value_cost());
    return source.shape().value_of(source.value(index, function.whole()));
  }
  const formula::Inputs& keys = formula_->keys();
  const Integer value = formula_->value_of(keys.tuples.at(index), function, family_values_);
  allowance.spend(formula::steps_per_operation *
                  static_cast<double>(family_values_.work().spent() + (4 * keys.tuples.leaves())));
  return source.shape().value_of(value);
}

std::optional<Rational> Variable::value(const Functions& functions, formula::Allowance& allowance) {
  const std::vector<Value> parameters =
      statistic_->reads_parameters ? parameters_of(functions) : std::vector<Value>();
  std::uint64_t operations = 1;
  for (const Value& function : functions) operations += function.leaves();
  const auto prepare = [&](Part& part) {
    part.values.restart_work();
    for (std::size_t slot = 0; slot < parameters.size(); ++slot)
      part.values.set(slot, parameters[slot]);
    part.values.set_calls([&](const std::string& name, const Value& argument) {
      const std::optional<std::size_t> draw = question_->draw_named(name);
      return draw ? hash(argument, functions[*draw], allowance) : inner_(argument);
    });
  };
  bool is_met = true;
  if (condition_) {
    prepare(*condition_);
    is_met = condition_->values.test(*condition_->expression);
    operations += condition_->values.work().spent();
  }
  std::optional<Rational> result;
  if (is_met) {
    prepare(quantity_);
    result = as_fraction(quantity_.values(*quantity_.expression), quantity_.expression->place);
    operations += quantity_.values.work().spent();
  }
  allowance.spend(formula::steps_per_operation * static_cast<double>(operations));
  return result;
}

bool Variable::visit_terms(const std::function<void(const Variable&)>& visit) const {
  const Expression& sum = *quantity_.expression;
  if (sum.kind != formula::Kind::Loop || sum.text != "sum") return false;
  for (const Expression* part : {&sum.children[1], &sum.children[2]}) {
    if (has_calls(*part) || question_->depends_on_draw(*part)) return false;
  }
  Variable term = *this;
  term.quantity_.expression = sum.children.data();
  visit_members(sum, term.quantity_.values, [&] { visit(term); });
  return true;
}

Variable Variable::condition_alone() const {
  Variable alone = *this;
  alone.quantity_ = *condition_;
  return alone;
}

text::Refusal Variable::never_met() const {
  return {"the condition holds for no function", condition_->expression->place,
          "Nothing is defined given it. Choose a condition that can happen."};
}

void visit_members(const Expression& loop, formula::Evaluator& values,
                   const std::function<void()>& visit) {
  const Expression& members = loop.children[1];
  const formula::Domain set = members.kind == formula::Kind::Entries
                                  ? formula::Domain::sequence(values(members.children[0]).entries())
                                  : build_set(members, std::ref(values), values.work());
  values.work().charge(wrap64(std::min(set.size(), power_of_two(63))));
  for (Integer index = 0; index < set.size(); index += 1) {
    values.set(loop.slot, set.at(index));
    if (!loop.children[2].present() || values.test(loop.children[2])) visit();
  }
}

}  // namespace hashproof::probability
