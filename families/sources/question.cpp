#include "question.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../numbers/arithmetic.hpp"
#include "../overflow/readings.hpp"
#include "../text/unicode.hpp"
#include "../text/wording.hpp"

namespace hashproof {

using formula::Value;
using syntax::Calculation;
using text::Refusal;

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

Calculation with_one_reading(Calculation calculation, const Source& source, std::size_t inputs,
                             bool calls_give_buckets) {
  overflow::Outside outside = {{inputs, std::nullopt}};
  if (const Shape& shape = source.shape(); calls_give_buckets)
    outside.hash = {shape.number_of(shape.first_bucket), shape.number_of(shape.last_bucket())};
  for (std::size_t slot = inputs; slot < calculation.program().names().size(); ++slot)
    outside.names.push_back(overflow::bounds_of(calculation.evaluator().get(slot)));
  for (const auto& reading : overflow::MachineReading::all_of(calculation.program(), outside))
    throw reading.refusal();
  return calculation;
}

Rational as_fraction(const Value& value, const text::Place& place) {
  if (value.is_whole()) return value.whole();
  if (const auto fraction = value.is_vector() ? std::nullopt : value.real().to_rational()) {
    return *fraction;
  }
  throw Refusal(fmt::format("{} is not a fraction", text::shortened(value.to_string())), place,
                "Only whole numbers, fractions and decimals can be counted with exactly.");
}

namespace {

Calculation read_beside(const Source& source, text::Document expression, Caret caret,
                        text::Warnings& warnings) {
  return with_one_reading({std::move(expression), vocabulary_of(source, {}, caret), warnings},
                          source, 0);
}

}  // namespace

std::optional<Integer> read_whole_number(const std::string& expression) try {
  text::Warnings ignored;
  return Calculation(text::Document{"", expression}, {}, ignored).value().whole();
} catch (const Error&) {
  return std::nullopt;
}

std::optional<Value> read_hex_key(std::string_view typed) {
  constexpr std::string_view prefix = "hex:";
  if (!typed.starts_with(prefix)) return std::nullopt;
  std::vector<Value> bytes;
  for (std::size_t at = prefix.size(); at < typed.size(); at += 2) {
    const std::optional<Integer> byte = parse_digits(typed.substr(at, 2), 16);
    if (!byte || at + 1 == typed.size()) {
      throw Refusal(fmt::format("byte {} of {} is not two hexadecimal digits", bytes.size() + 1,
                                text::in_quotes(typed)),
                    "Write the bytes without gaps, as in hex:00ff.");
    }
    bytes.emplace_back(*byte);
  }
  return Value(std::move(bytes));
}

Key read_key(const Source& source, text::Document expression, Caret caret,
             text::Warnings& warnings) {
  // A word of a table may have any characters.
  const std::string typed = expression.content;
  std::optional<Integer> index =
      source.is_table() ? source.find_key(Value::of_word(typed)) : std::nullopt;
  if (!index) {
    const std::optional<Value> bytes = read_hex_key(typed);
    index = index_of_key(
        source, bytes ? *bytes : evaluate_beside(source, std::move(expression), caret, warnings));
  }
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
  Rational value = as_fraction(bound.value(), bound.expression().place);
  if (value < 0)
    throw Refusal("the bound is negative", bound.expression().place, "Give 0 or more.");
  return value;
} catch (const Refusal& refusal) {
  throw refusal.as(text::Fault::Meaningless);  // a bound has nothing but constants
}

}  // namespace hashproof
