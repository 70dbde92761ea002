#include "formulas.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "../../families/formula/evaluator.hpp"
#include "../../families/formula/scope.hpp"
#include "../../families/syntax/parse.hpp"

namespace hashproof::catalogue {
namespace {

struct Shorthand {
  std::string_view call;
  /// With @ for the first argument and # for the second.
  std::string_view meaning;
};

constexpr auto shorthands = std::to_array<Shorthand>({
    {"C(", "prod(((@) - term)/(term + 1) for term in [#])"},
    {"H(", "sum(1/(term + 1) for term in [@])"},
    {"fact(", "prod(term + 1 for term in [@])"},
    {"falling(", "prod((@) - term for term in [#])"},
});

/// Replaces the call that starts at `begin`.
void write_out(std::string& text, std::size_t begin, const Shorthand& shorthand) {
  std::vector<std::string> arguments(1);
  std::size_t end = begin + shorthand.call.size();
  for (int depth = 0; text.at(end) != ')' || depth > 0; ++end) {
    depth += static_cast<int>(text[end] == '(') - static_cast<int>(text[end] == ')');
    if (text[end] == ',' && depth == 0) {
      arguments.emplace_back();
    } else {
      arguments.back() += text[end];
    }
  }
  std::string meaning;
  for (const char c : shorthand.meaning)
    meaning += c == '@' ? arguments.at(0) : c == '#' ? arguments.at(1) : std::string(1, c);
  text.replace(begin, end + 1 - begin, meaning);
}

std::string written_out(std::string text) {
  for (std::size_t at = text.size(); at-- > 0;) {
    if (at > 0 && std::isalnum(static_cast<unsigned char>(text[at - 1])) != 0) continue;
    for (const Shorthand& shorthand : shorthands) {
      if (text.compare(at, shorthand.call.size(), shorthand.call) == 0)
        write_out(text, at, shorthand);
    }
  }
  return text;
}

}  // namespace

struct Formulas::Parsed {
  formula::Expression expression;
  /// The names of the instance that it uses.
  std::vector<const formula::Expression*> names;
  std::size_t slots = 0;
};

Formulas::Formulas() = default;
Formulas::~Formulas() = default;

Rational Formulas::value(std::string_view formula, const Instance& names) {
  auto entry = parsed_.find(formula);
  if (entry == parsed_.end()) {
    text::Warnings ignored;
    const syntax::Context context = {
        [&](const std::string& name) { return has_name(name, names); }, Caret::Power, {}, &ignored};
    auto parsed = std::make_unique<Parsed>();
    parsed->expression = syntax::parse_expression({"", written_out(std::string(formula))}, context);
    formula::Scope scope;
    for (const auto& [name, ignored_value] : names) scope.declare(name);
    parsed->names = scope.bind(parsed->expression, "Use the names of the instance.", ignored);
    parsed->slots = scope.slots();
    entry = parsed_.emplace(formula, std::move(parsed)).first;
  }
  const Parsed& parsed = *entry->second;
  formula::Evaluator evaluator(parsed.slots);
  for (const formula::Expression* name : parsed.names)
    evaluator.set(name->slot, formula::Value(Real(value_of(name->text, names))));
  if (const auto fraction = evaluator(parsed.expression).real().to_rational()) return *fraction;
  throw text::Refusal("this is not a fraction", parsed.expression.place, "Compare it in a band.");
}

const Rational& value_of(std::string_view name, const Instance& names) {
  for (const auto& [each, value] : names) {
    if (each == name) return value;
  }
  throw std::logic_error("a check uses " + std::string(name) + ", which its instances lack");
}

bool has_name(std::string_view name, const Instance& names) {
  return std::ranges::any_of(names, [&](const auto& each) { return each.first == name; });
}

}  // namespace hashproof::catalogue
