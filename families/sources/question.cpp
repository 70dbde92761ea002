#include "question.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../formula/scope.hpp"
#include "../overflow/readings.hpp"
#include "../syntax/parse.hpp"
#include "../text/unicode.hpp"
#include "../text/wording.hpp"

namespace hashproof {
namespace {

using formula::Expression;
using formula::Value;
using text::Refusal;

struct Bound {
  Expression expression;
  Expression condition;
  formula::Evaluator evaluator{0};
  std::size_t lowest_slot_used = SIZE_MAX;
};

void collect_names(const Expression& e, std::vector<std::string>& names) {
  if (e.kind == formula::Kind::Name) names.push_back(e.text);
  for (const Expression& child : e.children) collect_names(child, names);
}

/// No input can be tried here, so pasted code must be proven to agree with exact arithmetic.
void require_one_reading(const Expression& e, const std::vector<std::string>& names,
                         const overflow::Outside& outside) {
  formula::Formula alone;
  alone.body = e;
  if (overflow::languages_of(alone).empty()) return;
  text::Warnings repeated;
  const formula::Program program(formula::Resolved(std::move(alone), {names}, repeated));
  for (const auto& reading : overflow::MachineReading::all_of(program, outside))
    throw reading.refusal();
}

/// Reads an expression in which `given`, the family's constants and `buckets` have their values.
Bound read(const Source& source, const std::vector<NamedValue>& given, text::Document document,
           syntax::Context context) {
  formula::Scope scope;
  std::vector<std::string> declared;
  std::vector<Value> values;
  const auto declare = [&](const std::string& name, const std::optional<Value>& value) {
    if (!value || scope.find(name)) return;
    scope.declare(name);
    declared.push_back(name);
    values.push_back(*value);
  };
  for (const NamedValue& name : given) declare(name.name, name.value);
  declare("buckets", source.shape().buckets);
  context.declares = [&](const std::string& name) {
    return scope.find(name) || source.constant(name) ||
           std::ranges::count(context.hash_names, name) > 0;
  };
  Bound bound;
  if (context.hash_names.empty()) {
    bound.expression = syntax::parse_expression(std::move(document), context);
  } else {
    syntax::Conditioned question = syntax::parse_question(std::move(document), context);
    bound.expression = std::move(question.quantity);
    bound.condition = std::move(question.condition);
  }
  std::vector<std::string> names;
  collect_names(bound.expression, names);
  collect_names(bound.condition, names);
  for (const std::string& name : names) declare(name, source.constant(name));
  const std::string_view cure =
      context.hash_names.empty() ? "Use numbers and the family's constants, as in 3/2 or 'd - 1'."
                                 : "Use keys, constants and parameters, as in 'h(0) = h(3)'.";
  overflow::Outside outside = {
      {given.size(), std::nullopt},
      overflow::Interval{source.shape().first_bucket, source.shape().last_bucket()}};
  for (std::size_t slot = given.size(); slot < values.size(); ++slot)
    outside.names.push_back(overflow::bounds_of(values[slot]));
  for (Expression* part : {&bound.expression, &bound.condition}) {
    for (const Expression* name : scope.bind(*part, cure, *context.warnings))
      bound.lowest_slot_used = std::min(bound.lowest_slot_used, name->slot);
    require_one_reading(*part, declared, outside);
  }
  bound.evaluator = formula::Evaluator(scope.slots());
  for (std::size_t slot = 0; slot < values.size(); ++slot) bound.evaluator.set(slot, values[slot]);
  return bound;
}

Rational as_fraction(const Value& value, const text::Place& place) {
  if (value.is_whole()) return value.whole();
  if (const auto fraction = value.is_vector() ? std::nullopt : value.real().to_rational()) {
    return *fraction;
  }
  throw Refusal(fmt::format("{} is not a fraction", text::shortened(value.to_string())), place,
                "Only whole numbers, fractions and decimals can be counted with exactly.");
}

}  // namespace

std::optional<Integer> read_whole_number(const std::string& expression) try {
  text::Warnings ignored;
  const syntax::Context context = {
      [](const std::string&) { return false; }, Caret::Power, {}, &ignored};
  Expression tree = syntax::parse_expression({"", expression}, context);
  formula::Scope scope;
  scope.bind(tree, "", ignored);
  return formula::Evaluator(scope.slots())(tree).whole();
} catch (const Error&) {
  return std::nullopt;
}

Key read_key(const Source& source, text::Document expression, Caret caret,
             text::Warnings& warnings) {
  // A word of a table may have any characters.
  const std::string typed = expression.content;
  std::optional<Integer> index =
      source.is_table() ? source.find_key(Value::of_word(typed)) : std::nullopt;
  if (!index)
    index = index_of_key(source, evaluate_beside(source, std::move(expression), caret, warnings));
  return source.key(*index);
}

Integer index_of_key(const Source& source, const Value& key) {
  if (const std::optional<Integer> index = source.find_key(key)) return *index;
  throw Refusal(fmt::format("{} is not a key of the family", text::shortened(key.to_string())),
                fmt::format("Its keys lie from {} to {}, and pass any filter of their set.",
                            text::shortened(source.key(0).to_string()),
                            text::shortened(source.key(source.shape().keys - 1).to_string())));
}

Value evaluate_beside(const Source& source, text::Document expression, Caret caret,
                      text::Warnings& warnings) {
  Bound bound = read(source, {}, std::move(expression), {{}, caret, {}, &warnings});
  return bound.evaluator(bound.expression);
}

Rational read_bound(const Source& source, text::Document expression, Caret caret,
                    text::Warnings& warnings) try {
  Bound bound = read(source, {}, std::move(expression), {{}, caret, {}, &warnings});
  Rational value = as_fraction(bound.evaluator(bound.expression), bound.expression.place);
  if (value < 0) throw Refusal("the bound is negative", bound.expression.place, "Give 0 or more.");
  return value;
} catch (const Refusal& refusal) {
  throw refusal.as(text::Fault::Meaningless);  // a bound has nothing but constants
}

Question::Question(const Source& source, text::Document expression, Caret caret,
                   text::Warnings& warnings)
    : source_(&source), hash_cost_(source.value_cost()) {
  const std::vector<NamedValue> parameters = source.parameters(0);
  Bound bound = read(source, parameters, std::move(expression),
                     {{}, caret, {"h", source.hash_name()}, &warnings});
  expression_ = std::make_shared<const Expression>(std::move(bound.expression));
  condition_ = std::make_shared<const Expression>(std::move(bound.condition));
  evaluator_ = std::move(bound.evaluator);
  uses_parameters_ = bound.lowest_slot_used < parameters.size();
}

std::string Question::text() const {
  // Without brackets, an or of bits could be read back as "divides".
  const std::string quantity = print(*expression_);
  const bool is_or_of_bits = expression_->is_chain(formula::Level::BitOr) && expression_->bracketed;
  return (is_or_of_bits ? "(" + quantity + ")" : quantity) +
         (condition_->present() ? " given " + print(*condition_) : "");
}

std::optional<Rational> Question::value(const Integer& function, formula::Allowance& allowance) {
  evaluator_.restart_work();
  if (uses_parameters_) {
    std::size_t slot = 0;
    for (NamedValue& each : source_->parameters(function))
      evaluator_.set(slot++, std::move(each.value));
  }
  evaluator_.set_hash([this, &function, &allowance](const Value& key) -> Value {
    allowance.spend(hash_cost_);
    return source_->value(index_of_key(*source_, key), function);
  });
  std::optional<Rational> result;
  if (!condition_->present() || evaluator_.test(*condition_))
    result = as_fraction(evaluator_(*expression_), expression_->place);
  allowance.spend(formula::steps_per_operation *
                  static_cast<double>(1 + evaluator_.work().spent()));
  return result;
}

Refusal Question::never_met() const {
  return {"the condition holds for no function", condition_->place,
          "Nothing is defined given it. Choose a condition that can happen."};
}

}  // namespace hashproof
