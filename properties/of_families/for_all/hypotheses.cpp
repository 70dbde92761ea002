#include "hypotheses.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "../../../families/formula/functions.hpp"
#include "../../../families/syntax/parse.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"

namespace hashproof::for_all {
namespace {

using formula::Expression;
using formula::Kind;
using text::Refusal;

constexpr const char* usual_forms =
    "Write conditions between commas, as in 'p prime, m in 1..p, d >= 1, odd(p)'.";

/// The parts between commas that stand in no bracket.
std::vector<text::Place> parts_of(const std::shared_ptr<const text::Document>& document) {
  const std::string& content = document->content;
  std::vector<text::Place> parts;
  int depth = 0;
  for (std::size_t at = 0, begin = 0; at <= content.size(); ++at) {
    const char c = at < content.size() ? content[at] : '\0';
    if (c == '(' || c == '[' || c == '{') ++depth;
    if (c == ')' || c == ']' || c == '}') --depth;
    if (at < content.size() && (depth > 0 || (c != ',' && c != ';'))) continue;
    parts.push_back({document, begin, at});
    begin = at + 1;
  }
  return parts;
}

std::vector<std::string> words_of(const std::string& text) {
  std::istringstream stream(text);
  std::vector<std::string> words;
  for (std::string word; stream >> word;) words.push_back(word);
  return words;
}

/// "p prime", "p is an odd prime" or "prime p" as a condition, or nothing.
std::string from_adjectives(const std::string& part) {
  std::vector<std::string> words = words_of(part);
  const auto is_adjective = [](const std::string& w) {
    return w == "prime" || w == "odd" || w == "even";
  };
  if (words.size() < 2) return "";
  const bool is_name_first = !is_adjective(words.front());
  const std::string name = is_name_first ? words.front() : words.back();
  words.erase(is_name_first ? words.begin() : words.end() - 1);
  if (words.front() == "is") words.erase(words.begin());
  if (!words.empty() && (words.front() == "a" || words.front() == "an")) words.erase(words.begin());
  if (words.empty() || !std::ranges::all_of(words, is_adjective)) return "";
  for (std::string& word : words) word = fmt::format("{}({})", word, name);
  return text::joined(words, " and ");
}

/// "p is prime and m <= p" is two hypotheses.
void split_after_adjectives(std::vector<text::Place>& parts) {
  constexpr std::string_view joint = " and ";
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const text::Place whole = parts[i];
    const std::string part = whole.text();
    const std::size_t at = part.find(joint);
    if (at == std::string::npos || from_adjectives(part.substr(0, at)).empty() ||
        std::ranges::count(words_of(part), "or") != 0)
      continue;
    parts[i].end = whole.begin + at;
    parts.insert(parts.begin() + static_cast<std::ptrdiff_t>(i) + 1,
                 {whole.document, parts[i].end + joint.size(), whole.end});
  }
}

/// `name in set if filter` as a condition.
std::string from_clause(const formula::Clause& clause, const text::Place& place) {
  const std::string& name = clause.names[0].text;
  const std::vector<Expression>& c = clause.definition.children;
  const auto at = [&](std::size_t i) { return "(" + print(c[i]) + ")"; };
  std::vector<std::string> options;
  if (clause.definition.kind == Kind::Below) {
    options = {fmt::format("{} < {}", name, at(0))};
  } else if (clause.definition.kind == Kind::Range) {
    options = {fmt::format("{0} >= {1} and {0} <= {2}", name, at(0), at(1))};
    if (c[2].present())
      options[0] += fmt::format(" and (({} - {}) mod {}) = 0", name, at(0), at(2));
  } else if (clause.definition.kind == Kind::Listed) {
    for (std::size_t i = 0; i < c.size(); ++i)
      options.push_back(fmt::format("{} = {}", name, at(i)));
  }
  if (options.empty())
    throw Refusal("this set cannot be a hypothesis", place,
                  "Write a range such as 1..p, or a list such as {2, 4}.");
  const std::string within = text::joined(options, " or ");
  return clause.filter.present() ? fmt::format("({}) and ({})", within, print(clause.filter))
                                 : within;
}

Expression read_part(const text::Place& place, Caret caret, text::Warnings& warnings) {
  const std::string part = place.text();
  if (text::trimmed(part).empty())
    throw Refusal("a hypothesis is missing here", place, usual_forms);
  if (part.find("prime power") != std::string::npos) {
    throw Refusal("a prime power needs names for its parts", place,
                  "Write it as p**k in the family, with the hypotheses 'p prime, k >= 1'.");
  }
  const text::Document alone = {place.document->origin, std::string(text::trimmed(part))};
  std::string rewritten = from_adjectives(part);
  const std::vector<std::string> words = words_of(part);
  const bool has_set = (words.size() > 1 && (words[1] == "in" || words[1] == "\\in")) ||
                       part.find("∈") != std::string::npos;
  if (has_set) {
    const std::vector<formula::Clause> clauses = syntax::parse_clauses(alone, caret, warnings);
    if (clauses.size() != 1 || clauses[0].names.size() != 1 || !clauses[0].is_set)
      throw Refusal("this is not one hypothesis", place, usual_forms);
    rewritten = from_clause(clauses[0], place);
  }
  Expression read = read_general(
      rewritten.empty() ? alone : text::Document{alone.origin, rewritten}, caret, warnings);
  if (!read.is_chain(formula::Level::BitOr) || read.children.size() != 2) return read;
  const std::string divides =
      fmt::format("(({}) mod ({})) = 0", print(read.children[1]), print(read.children[0]));
  return read_general({alone.origin, divides}, caret, warnings);
}

/// Whether it says nothing of a constant but that it is positive.
bool is_idle(const Expression& e) {
  if (e.kind == Kind::Name) return true;
  return e.kind == Kind::Chain && e.children.size() == 2 && e.children[0].kind == Kind::Name &&
         e.children[1].kind == Kind::Literal &&
         ((e.operators[0] == formula::Operator::GreaterEqual && e.children[1].text == "1") ||
          (e.operators[0] == formula::Operator::Greater && e.children[1].text == "0"));
}

}  // namespace

Expression read_general(text::Document document, Caret caret, text::Warnings& warnings) {
  const auto is_constant = [](const std::string& name) {
    return formula::find_function(name) == nullptr;
  };
  return syntax::parse_expression(std::move(document), {is_constant, caret, {}, &warnings});
}

void collect_names(const Expression& e, std::vector<Expression>& names) {
  if (e.kind == Kind::Loop || e.word.bits != 0) {
    throw Refusal("a claim for all sizes cannot have a loop or a cast here", e.place,
                  "Write it in closed form, on exact numbers.");
  }
  if (e.kind == Kind::Name && std::ranges::count(names, e.text, &Expression::text) == 0)
    names.push_back(e);
  for (const Expression& child : e.children) collect_names(child, names);
}

Hypotheses read_hypotheses(text::Document document, Caret caret, text::Warnings& warnings) {
  constexpr std::size_t most_parts = 32;
  std::vector<text::Place> parts =
      parts_of(std::make_shared<const text::Document>(std::move(document)));
  split_after_adjectives(parts);
  if (parts.size() > most_parts)
    throw Refusal(fmt::format("there are more than {} hypotheses", most_parts), parts[most_parts],
                  "Use fewer.");
  Hypotheses result;
  std::string bare_name;
  for (const text::Place& place : parts) {
    Expression condition = read_part(place, caret, warnings);
    const std::string typed(text::trimmed(place.text()));
    if (!bare_name.empty() && !is_idle(condition)) {
      throw Refusal(
          fmt::format("this has two readings: it may be said of {} too, or not", bare_name), place,
          fmt::format("Give {0} a hypothesis of its own, such as '{0} >= 1'.", bare_name));
    }
    collect_names(condition, result.names);
    bare_name = condition.kind == Kind::Name ? condition.text : "";
    if (!bare_name.empty()) condition = read_general({"", bare_name + " >= 1"}, caret, warnings);
    if (!condition.is_condition()) throw Refusal("this is no condition", place, usual_forms);
    result.conditions.push_back({std::move(condition), typed});
  }
  return result;
}

}  // namespace hashproof::for_all
