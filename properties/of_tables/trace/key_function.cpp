#include "key_function.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/text/numeral.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../tables/schemes/read_design.hpp"

namespace hashproof::trace {
namespace {

using formula::Value;
using text::Refusal;

/// Empty unless all of the text is like "A=3, B: 0; 17 -> 2".
std::map<std::string, Integer> read_list(const text::Document& document) {
  std::map<std::string, Integer> listed;
  std::string_view rest = document.content;
  while (!text::trimmed(rest).empty()) {
    const std::string_view item = rest.substr(0, rest.find_first_of(",;\n"));
    rest.remove_prefix(std::min(rest.size(), item.size() + 1));
    const std::size_t arrow = item.find("->");
    const std::size_t sign = std::min(arrow, item.find_first_of("=:"));
    if (sign == std::string_view::npos) return {};
    std::string key = text::composed(text::trimmed(item.substr(0, sign)));
    const auto value =
        read_whole(text::trimmed(item.substr(sign + (sign == arrow ? 2 : 1)))).number;
    if (!value || key.empty() || key.find_first_of(" ()?%*<>!") != std::string::npos) return {};
    if (const auto number = read_whole(key).number) key = number->to_string();
    if (!listed.emplace(key, *value).second) {
      throw Refusal(document.origin + " lists " + text::in_quotes(key) + " twice",
                    "Keep one of its values.");
    }
  }
  return listed;
}

}  // namespace

KeyFunction::KeyFunction(const tables::Conventions& conventions, std::string_view name,
                         const Script& script, text::Warnings& warnings)
    : script_(&script),
      document_(conventions.document(name)),
      first_letter_(conventions.has("first-letter")) {
  using Inputs = tables::KeyFormula::Inputs;
  if (conventions.is("letters", "a1")) number_of_a_ = 1;
  if (conventions.is("letters", "a0")) number_of_a_ = 0;
  if (name == "probe") {
    formula_ = tables::read_probe(conventions, warnings);
    return;
  }
  if (name == "hash") vector_length_ = conventions.number("k", 1, SIZE_MAX).value_or(0);
  listed_ = read_list(document_);
  if (!listed_.empty()) return;
  formula_.emplace(document_, vector_length_ > 0 ? Inputs::KeyAndIndex : Inputs::Key,
                   conventions.caret(), warnings);
}

std::string KeyFunction::text() const { return formula_ ? formula_->text() : document_.content; }

Value KeyFunction::value_of(std::size_t key) const {
  const auto& written = script_->keys[key].value;
  if (const auto* number = std::get_if<Integer>(&written)) return *number;
  std::vector<Value> letters = Value::of_word(std::get<std::string>(written)).entries();
  if (first_letter_) letters.resize(1);
  for (std::size_t i = 0; number_of_a_ && i < letters.size(); ++i) {
    const std::uint64_t small = wrap64(letters[i].whole()) | 0x20;
    if (small < 'a' || small > 'z') {
      throw Refusal(text::option("letters") + " numbers only A to Z", script_->key_places[key],
                    "Leave it out, and each character counts as its code point.");
    }
    letters[i] = Integer(small - 'a') + *number_of_a_;
  }
  return first_letter_ ? letters[0] : Value(std::move(letters));
}

Integer KeyFunction::look_up(std::size_t key) const {
  const std::string name = script_->keys[key].to_string();
  const auto entry = listed_.find(name);
  if (entry != listed_.end()) return entry->second;
  throw Refusal(document_.origin + " lists no value for " + text::in_quotes(name),
                script_->key_places[key], "Add one to the list.");
}

Refusal KeyFunction::about(std::size_t key, const Refusal& refusal) const {
  if (!uses_key()) return refusal.at(formula_->place());
  const Key& written = script_->keys[key];
  const std::string name = text::in_quotes(written.to_string());
  const bool wants_number = refusal.parts().fault == text::Fault::VectorForNumber;
  if (!wants_number || !std::holds_alternative<std::string>(written.value) || first_letter_) {
    return refusal.at(formula_->place()).given("for the key " + name);
  }
  return {name + " is a word, but " + document_.origin + " '" + text::shortened(text()) +
              "' needs a number",
          script_->key_places[key],
          suggest_operation(written.to_string()) +
              "A word is the vector of its letters: write x[0] or sum(c for c in x), or pass " +
              text::option("first-letter") + "."};
}

Value KeyFunction::evaluate(std::size_t key, std::size_t i, std::size_t m) {
  const Value input = uses_key() ? value_of(key) : Value();
  try {
    Value value = (*formula_)(input, i, m);
    if (!value.is_vector() || vector_length_ == 0) return value.whole();
    for (const Value& entry : value.entries()) entry.whole();
    if (value.entries().size() == vector_length_) return value;
    throw Refusal("this gives " + text::counted(value.entries().size(), "value") + ", but " +
                      text::option("k") + " is " + std::to_string(vector_length_),
                  "Give one value for each of the k functions.");
  } catch (const Refusal& refusal) {
    throw about(key, uses_index() ? refusal.given(fmt::format("at i = {}", i)) : refusal);
  }
}

bool KeyFunction::gives_vector(std::size_t key, std::size_t m) {
  return formula_ && evaluate(key, 0, m).is_vector();
}

Integer KeyFunction::operator()(std::size_t key, std::size_t i, std::size_t m) {
  if (!formula_) return look_up(key);
  const Value value = evaluate(key, i, m);
  return (value.is_vector() ? value.entries()[i] : value).whole();
}

}  // namespace hashproof::trace
