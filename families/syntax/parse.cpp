#include "parse.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "../text/unicode.hpp"
#include "../text/wording.hpp"
#include "normalise.hpp"

namespace hashproof::syntax {
namespace {

using formula::Clause;
using Names = std::set<std::string>;

// Each of `a, b odd in S` gets its own copy of S.
constexpr std::size_t most_filtered_names = 16;

Tokens tokens_of(text::Document document, text::Warnings& warnings, bool has_code = false) {
  return normalise(std::make_shared<const text::Document>(std::move(document)), warnings, has_code);
}

Names declared_in(const Outline& outline) {
  Names names;
  for (const ClauseOutline& clause : outline.clauses) {
    for (const Token& name : clause.names) names.insert(name.text);
  }
  return names;
}

void require_few_names(std::size_t names, const text::Place& filter) {
  if (names <= most_filtered_names) return;
  throw text::Refusal(
      fmt::format("a filter is shared past the limit of {} names", most_filtered_names), filter,
      "Use several clauses.")
      .as(text::Fault::PastLimit);
}

std::vector<Clause> parse_clauses(const Outline& outline, const Context& context) {
  std::vector<Clause> clauses;
  for (const ClauseOutline& clause : outline.clauses) {
    Clause whole = Parser(clause.rest, context).whole_clause(clause.names, clause.adjectives);
    if (!whole.filter.present() || clause.names.size() == 1) {
      clauses.push_back(std::move(whole));
      continue;
    }
    require_few_names(clause.names.size(), whole.filter.place);
    for (const Token& name : clause.names) {
      clauses.push_back(Parser(clause.rest, context).whole_clause({name}, clause.adjectives));
    }
  }
  return clauses;
}

/// Gives the name a clause of its own, in its place among the others, and adds to its filter.
void add_filter(std::vector<Clause>& clauses, const std::string& name,
                const Expression& condition) {
  std::vector<Clause> result;
  for (Clause& clause : clauses) {
    if (std::ranges::count(clause.names, name, &Expression::text) == 0) {
      result.push_back(std::move(clause));
      continue;
    }
    require_few_names(clause.names.size(), condition.place);
    for (const Expression& each : clause.names) {
      Clause& own = result.emplace_back(clause);
      own.names = {each};
      if (each.text != name) continue;
      own.filter =
          own.filter.present() ? chain_node(own.filter, Operator::And, condition) : condition;
    }
  }
  clauses = std::move(result);
}

/// A condition on one name with a set is its filter. The others must be on constants.
void add_conditions(const Outline& outline, const Context& context, formula::Formula& formula) {
  Names drawn;
  for (const Clause& clause : formula.clauses) {
    for (const Expression& name : clause.names) {
      if (clause.is_set) drawn.insert(name.text);
    }
  }
  for (const Tokens& tokens : outline.conditions) {
    Expression condition = Parser(tokens, context).whole_condition();
    const std::vector<const Expression*> names = names_in(condition);
    const auto subject = std::ranges::find_if(
        names, [&](const Expression* name) { return drawn.contains(name->text); });
    if (subject == names.end()) {
      formula.conditions.push_back(std::move(condition));
    } else {
      add_filter(formula.clauses, (*subject)->text, condition);
    }
  }
  for (const ListingOutline& listing : outline.listings) {
    formula.listings.push_back({listing.vector.text, listing.is_from_one,
                                Parser(listing.length, context).whole_expression()});
  }
}

/// The built-in that the body names, in any letter case and with any dashes or spaces.
const Builtin* find_builtin(const Outline& outline, const Names& declared) {
  const std::span<const Token> body(outline.body.data(), outline.body.size() - 1);
  std::vector<std::string> words;
  bool all_declared = true;
  for (const Token& token : body) {
    if (!token.is_word() && !token.is("-") && !token.is("xor")) return nullptr;
    if (!token.is("-")) words.push_back(text::lower_case(token.text));
    all_declared = all_declared && (!token.is_word() || declared.contains(token.text));
  }
  if (all_declared || !outline.keys.empty()) return nullptr;
  std::string name = text::joined(words, "-");
  std::ranges::replace(name, '_', '-');
  std::vector<std::string> known;
  for (const Builtin& builtin : builtins()) {
    if (builtin.name == name) return &builtin;
    known.emplace_back(builtin.name);
  }
  // With a key among the clauses, short words are more likely a product such as `ax`.
  const bool like_formula =
      declared.contains("x") && (name.size() < 6 || !text::nearest(name, known));
  if (like_formula) return nullptr;
  const text::Place place = body.front().place.through(body.back().place);
  throw text::Refusal(fmt::format("{} is no built-in family", text::in_quotes(place.text())), place,
                      text::suggestion(name, known) + "'hashproof list families' shows them all.");
}

void require_constants(const Builtin& builtin, const Names& given, const text::Place& place) {
  std::vector<std::string> missing;
  std::vector<std::string> example;
  for (const std::string& name : builtin.constant_names()) {
    if (!given.contains(name)) missing.push_back(name);
    example.push_back(name + " = ...");
  }
  if (missing.empty()) return;
  throw text::Refusal(fmt::format("{} needs a value for {}", builtin.name, text::listed(missing)),
                      place,
                      fmt::format("Write '{} where {}'.", builtin.name, text::joined(example)));
}

/// Sets the formula's code if it calls any.
Parsed with_code(Parsed parsed, const std::shared_ptr<formula::Code>& code) {
  const auto calls = [](const Clause& clause) {
    return calls_code(clause.definition) || calls_code(clause.filter);
  };
  if (calls_code(parsed.formula.body) || std::ranges::any_of(parsed.formula.clauses, calls))
    parsed.formula.code = code;
  return parsed;
}

Parsed expand(const Builtin& builtin, const Outline& user, Names declared, Caret caret,
              text::Warnings& warnings, formula::Code* code) {
  const Names given = declared_in(user);
  require_constants(builtin, declared, user.body.back().place);
  Outline own = outline_family(tokens_of(
      {fmt::format("the definition of {}", builtin.name), std::string(builtin.definition)},
      warnings));
  declared.merge(declared_in(own));
  const Declares declares = [&](const std::string& name) { return declared.contains(name); };
  const Context own_context = {declares, Caret::Power, {}, &warnings};

  Parsed parsed = {.formula = {}, .builtin = &builtin};
  parsed.formula.body = Parser(own.body, own_context).whole_expression();
  parsed.formula.clauses = parse_clauses(user, {declares, caret, {}, &warnings, false, code});
  std::erase_if(own.clauses,
                [&](const ClauseOutline& clause) { return given.contains(clause.names[0].text); });
  for (Clause& clause : parse_clauses(own, own_context)) {
    parsed.formula.clauses.push_back(std::move(clause));
  }
  add_conditions(user, {declares, caret, {}, &warnings, false, code}, parsed.formula);
  return parsed;
}

}  // namespace

std::vector<Clause> parse_clauses(text::Document document, Caret caret, text::Warnings& warnings) {
  const Outline outline = outline_clauses(tokens_of(std::move(document), warnings));
  const Names declared = declared_in(outline);
  return parse_clauses(
      outline,
      {[&](const std::string& name) { return declared.contains(name); }, caret, {}, &warnings});
}

Parsed parse_formula(text::Document document, Caret caret, text::Warnings& warnings,
                     const std::string& overrides, const std::vector<std::string>& free,
                     const std::shared_ptr<formula::Code>& code) {
  Outline outline = outline_family(tokens_of(std::move(document), warnings, code != nullptr));
  for (ClauseOutline& given : outline_clauses(tokens_of({"", overrides}, warnings)).clauses) {
    for (ClauseOutline& clause : outline.clauses) {
      std::erase_if(clause.names,
                    [&](const Token& name) { return name.text == given.names[0].text; });
    }
    std::erase_if(outline.clauses,
                  [](const ClauseOutline& clause) { return clause.names.empty(); });
    outline.clauses.push_back(std::move(given));
  }
  Names declared = declared_in(outline);
  declared.insert(free.begin(), free.end());
  if (const Builtin* builtin = find_builtin(outline, declared)) {
    return with_code(expand(*builtin, outline, declared, caret, warnings, code.get()), code);
  }
  Parsed parsed;
  parsed.formula.head = outline.head;
  for (const Token& key : outline.keys) {
    parsed.formula.keys.push_back(name_node(key));
    declared.insert(key.text);
  }
  const Context context = {[&](const std::string& name) { return declared.contains(name); },
                           caret,
                           {},
                           &warnings,
                           false,
                           code.get()};
  parsed.formula.body = Parser(outline.body, context).whole_expression();
  parsed.formula.clauses = parse_clauses(outline, context);
  add_conditions(outline, context, parsed.formula);
  return with_code(std::move(parsed), code);
}

Expression parse_expression(text::Document document, const Context& context) {
  const Tokens tokens = tokens_of(std::move(document), *context.warnings, context.code != nullptr);
  return Parser(outline_expression(tokens), context).whole_expression();
}

}  // namespace hashproof::syntax
