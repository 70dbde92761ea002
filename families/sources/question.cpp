#include "question.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../overflow/readings.hpp"
#include "../syntax/parse.hpp"
#include "../text/unicode.hpp"
#include "../text/wording.hpp"

namespace hashproof {
namespace {

using formula::Value;
using syntax::Calculation;
using text::Refusal;

/// The parameters, `buckets` and the family's constants. It refers to both arguments.
syntax::Vocabulary vocabulary_of(const Source& source, const std::vector<NamedValue>& parameters,
                                 Caret caret) {
  syntax::Vocabulary vocabulary = {
      .caret = caret, .cure = "Use numbers and the family's constants, as in 3/2 or 'd - 1'."};
  for (const NamedValue& parameter : parameters) vocabulary.first.push_back(parameter.name);
  if (std::ranges::count(vocabulary.first, "buckets") == 0)
    vocabulary.first.emplace_back("buckets");
  vocabulary.values = [&source, &parameters](const std::string& name) -> std::optional<Value> {
    const auto parameter = std::ranges::find(parameters, name, &NamedValue::name);
    if (parameter != parameters.end()) return parameter->value;
    return name == "buckets" ? source.shape().buckets : source.constant(name);
  };
  return vocabulary;
}

/// No input can be tried here, so pasted code must be proven to agree with exact arithmetic.
/// The first so many names are parameters, which may have any value.
Calculation with_one_reading(Calculation calculation, const Source& source,
                             std::size_t parameters) {
  overflow::Outside outside = {
      {parameters, std::nullopt},
      overflow::Interval{source.shape().first_bucket, source.shape().last_bucket()}};
  for (std::size_t slot = parameters; slot < calculation.program().names().size(); ++slot)
    outside.names.push_back(overflow::bounds_of(calculation.evaluator().get(slot)));
  for (const auto& reading : overflow::MachineReading::all_of(calculation.program(), outside))
    throw reading.refusal();
  return calculation;
}

Calculation read_beside(const Source& source, text::Document expression, Caret caret,
                        text::Warnings& warnings) {
  return with_one_reading({std::move(expression), vocabulary_of(source, {}, caret), warnings},
                          source, 0);
}

Rational as_fraction(Calculation& calculation) {
  const Value value = calculation.value();
  if (value.is_whole()) return value.whole();
  if (const auto fraction = value.is_vector() ? std::nullopt : value.real().to_rational()) {
    return *fraction;
  }
  throw Refusal(fmt::format("{} is not a fraction", text::shortened(value.to_string())),
                calculation.expression().place,
                "Only whole numbers, fractions and decimals can be counted with exactly.");
}

}  // namespace

std::optional<Integer> read_whole_number(const std::string& expression) try {
  text::Warnings ignored;
  return Calculation(text::Document{"", expression}, {}, ignored).value().whole();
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

std::vector<Integer> indices_of_keys(const Source& source, const std::vector<Key>& keys) {
  return mapped(keys, [&](const Key& key) { return index_of_key(source, Value::of_key(key)); });
}

Value evaluate_beside(const Source& source, text::Document expression, Caret caret,
                      text::Warnings& warnings) {
  return read_beside(source, std::move(expression), caret, warnings).value();
}

Rational read_bound(const Source& source, text::Document expression, Caret caret,
                    text::Warnings& warnings) try {
  Calculation bound = read_beside(source, std::move(expression), caret, warnings);
  Rational value = as_fraction(bound);
  if (value < 0)
    throw Refusal("the bound is negative", bound.expression().place, "Give 0 or more.");
  return value;
} catch (const Refusal& refusal) {
  throw refusal.as(text::Fault::Meaningless);  // a bound has nothing but constants
}

Question::Question(const Source& source, text::Document expression, Caret caret,
                   text::Warnings& warnings)
    : source_(&source), hash_cost_(source.value_cost()) {
  const std::vector<NamedValue> parameters = source.parameters(0);
  syntax::Vocabulary vocabulary = vocabulary_of(source, parameters, caret);
  vocabulary.calls = {"h", source.hash_name()};
  vocabulary.cure = "Use keys, constants and parameters, as in 'h(0) = h(3)'.";
  syntax::Conditioned question =
      syntax::parse_question(std::move(expression), vocabulary.context(warnings));
  for (formula::Expression* part : {&question.quantity, &question.condition}) {
    if (!part->present()) continue;
    parts_.push_back(
        with_one_reading({std::move(*part), vocabulary, warnings}, source, parameters.size()));
    for (std::size_t slot = 0; slot < parameters.size(); ++slot)
      uses_parameters_ = uses_parameters_ || parts_.back().program().names()[slot].needed;
  }
}

std::string Question::text() const {
  // Without brackets, an or of bits could be read back as "divides".
  const formula::Expression& quantity = parts_[0].expression();
  const bool is_or_of_bits = quantity.is_chain(formula::Level::BitOr) && quantity.bracketed;
  return (is_or_of_bits ? "(" + print(quantity) + ")" : print(quantity)) +
         (parts_.size() > 1 ? " given " + print(parts_[1].expression()) : "");
}

std::optional<Rational> Question::value(const Integer& function, formula::Allowance& allowance) {
  const std::vector<NamedValue> parameters =
      uses_parameters_ ? source_->parameters(function) : std::vector<NamedValue>();
  for (Calculation& part : parts_) {
    formula::Evaluator& evaluator = part.evaluator();
    evaluator.restart_work();
    for (std::size_t slot = 0; slot < parameters.size(); ++slot)
      evaluator.set(slot, parameters[slot].value);
    evaluator.set_calls(
        [this, &function, &allowance](const std::string&, const Value& key) -> Value {
          allowance.spend(hash_cost_);
          return source_->value(index_of_key(*source_, key), function);
        });
  }
  std::optional<Rational> result;
  if (parts_.size() == 1 || parts_[1].evaluator().test(parts_[1].expression()))
    result = as_fraction(parts_[0]);
  std::uint64_t operations = 1;
  for (Calculation& part : parts_) operations += part.evaluator().work().spent();
  allowance.spend(formula::steps_per_operation * static_cast<double>(operations));
  return result;
}

Refusal Question::never_met() const {
  return {"the condition holds for no function", parts_.back().expression().place,
          "Nothing is defined given it. Choose a condition that can happen."};
}

}  // namespace hashproof
