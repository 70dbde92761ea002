#include "key_formula.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../families/syntax/normalise.hpp"
#include "../../families/syntax/parse.hpp"
#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"

namespace hashproof::tables {
namespace {

using text::Refusal;

std::vector<std::string> constants_of(const syntax::Outline& outline) {
  std::vector<std::string> names;
  for (const syntax::ClauseOutline& clause : outline.clauses) {
    if (!clause.rest.front().is("=")) {
      throw Refusal("a table uses one function, so nothing here is drawn from a set",
                    clause.names.front().place, "Give it a value, as in 'a = 3'.");
    }
    names.push_back(clause.names.front().text);
  }
  return names;
}

}  // namespace

// parse_formula() would take a lone `x` for a misspelt built-in, and not split `kmod7`.
KeyFormula::KeyFormula(text::Document document, Inputs inputs, Caret caret,
                       text::Warnings& warnings) {
  const syntax::Outline outline = syntax::outline_family(
      syntax::normalise(std::make_shared<const text::Document>(std::move(document)), warnings));
  syntax::refuse_conditions(outline);
  const bool is_probe = inputs == Inputs::Attempt;
  if (outline.keys.size() > 1) {
    throw Refusal("this head has more than one name", outline.keys[1].place,
                  is_probe ? "Give only the offset from home at attempt i, as in 'i + 3i^2'."
                           : "Name only the key, as in 'h(k) = k mod m'.");
  }

  std::vector<std::string> declared = constants_of(outline);
  std::vector<std::string> given;
  const auto offer = [&](const std::string& name, Input input) {
    if (std::ranges::count(declared, name) > 0) return;
    declared.push_back(name);
    given.push_back(name);
    inputs_.push_back(input);
  };
  const bool has_head = !outline.keys.empty();
  if (has_head) offer(outline.keys[0].text, is_probe ? Input::Index : Input::Key);
  if (!has_head || is_probe) {
    for (const char* name : {"x", "k", "key"}) offer(name, Input::Key);
  }
  if (inputs != Inputs::Key) offer("i", Input::Index);
  offer("m", Input::Slots);

  const syntax::Context context = {
      [&](const std::string& name) { return std::ranges::count(declared, name) > 0; },
      caret,
      {},
      &warnings};
  formula::Formula formula;
  formula.body = syntax::Parser(outline.body, context).whole_expression();
  for (const syntax::ClauseOutline& clause : outline.clauses) {
    formula.clauses.push_back(
        syntax::Parser(clause.rest, context).whole_clause(clause.names, clause.adjectives));
  }
  const std::string cure = fmt::format("Use {}, or give it a value, as in 'a*x mod m where a = 3'.",
                                       text::listed(given, "or"));
  program_ = std::make_shared<const formula::Program>(
      formula::Resolved(std::move(formula), {.given = given, .cure = cure}, warnings));
  evaluator_ = program_->constants();
  is_pasted_code_ = !overflow::languages_of(program_->formula()).empty();
}

void KeyFormula::compare_readings(const formula::Value& key, std::size_t m) {
  // Code would hold the key in the narrowest word that fits it.
  formula::WordType type = {32, !overflow::is_natural(overflow::bounds_of(key))};
  while (type.bits <= 128 && !overflow::fits(overflow::bounds_of(key), type)) type.bits *= 2;
  auto entry = readings_.find({type.bits, type.is_signed, m});
  if (entry == readings_.end()) {
    overflow::Outside outside;
    for (const Input input : inputs_) {
      outside.names.push_back(input == Input::Key
                                  ? (type.bits <= 128 ? overflow::bounds_of(type) : std::nullopt)
                              : input == Input::Slots ? overflow::Interval{m, m}
                                                      : overflow::Interval{0, INT32_MAX});
    }
    entry = readings_
                .emplace(std::tuple(type.bits, type.is_signed, m),
                         overflow::MachineReading::all_of(*program_, outside))
                .first;
  }
  for (const overflow::MachineReading& reading : entry->second)
    operations_ += reading.compare(evaluator_, [] { return "this key"; });
}

bool KeyFormula::uses(Input input) const {
  for (std::size_t slot = 0; slot < inputs_.size(); ++slot) {
    if (inputs_[slot] == input && program_->names()[slot].needed) return true;
  }
  return false;
}

std::string KeyFormula::text() const {
  std::string text = print(program_->formula().body);
  const char* lead = " where ";
  for (const formula::Clause& clause : program_->formula().clauses) {
    text += std::exchange(lead, ", ") + clause.names[0].text + " = " + print(clause.definition);
  }
  return text;
}

formula::Value KeyFormula::operator()(const formula::Value& key, std::size_t i, std::size_t m) {
  if (operations_ > 2 * limits::operations) {
    throw OutOfReach(fmt::format("evaluating {} takes more than {} operations in all",
                                 place().document->origin.to_string(), 2 * limits::operations));
  }
  for (std::size_t slot = 0; slot < inputs_.size(); ++slot) {
    evaluator_.set(slot, inputs_[slot] == Input::Key
                             ? key
                             : formula::Value(Integer(inputs_[slot] == Input::Index ? i : m)));
  }
  if (is_pasted_code_) compare_readings(key, m);
  formula::Value value = program_->run(evaluator_);
  operations_ += evaluator_.work().spent();
  return value;
}

Integer KeyFormula::whole(const formula::Value& key, std::size_t i, std::size_t m) {
  try {
    return (*this)(key, i, m).whole();
  } catch (const Refusal& refusal) {
    if (uses_index()) throw refusal.at(place()).given(fmt::format("at i = {}", i));
    throw refusal.at(place());
  }
}

std::optional<Rational> read_fraction(const std::string& text) try {
  std::string_view number = text::trimmed(text);
  const bool is_percent = number.ends_with('%');
  if (is_percent) number.remove_suffix(1);
  text::Warnings ignored;
  KeyFormula formula({"", std::string(number)}, KeyFormula::Inputs::Key, Caret::Power, ignored);
  if (formula.uses_key() || formula.uses_slots()) return std::nullopt;
  const std::optional<Rational> value = formula({}, 0, 0).real().to_rational();
  return value && is_percent ? *value / 100 : value;
} catch (const Error&) {
  return std::nullopt;
}

}  // namespace hashproof::tables
