#include "outline.hpp"

#include <algorithm>
#include <span>

#include "../formula/expression.hpp"
#include "../formula/functions.hpp"
#include "words.hpp"

namespace hashproof::syntax {
namespace {

using text::Refusal;

bool is_separator(const Token& token) { return token.is(",") || token.is(";") || token.is("\n"); }

bool is_adjective(const Token& token) {
  return token.is_word("odd") || token.is_word("even") || token.is_word("prime");
}

/// A line break separates only what could end before it from what could start after it.
Tokens without_idle_breaks(const Tokens& tokens) {
  Tokens kept;
  std::size_t depth = 0;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const Token& token = tokens[at];
    if (token.opens()) ++depth;
    if (token.closes()) --depth;
    if (!token.is("\n")) {
      kept.push_back(token);
      kept.back().spaced = token.spaced || (at > 0 && tokens[at - 1].is("\n"));
      continue;
    }
    const Token& next = tokens[at + 1];
    const bool is_factorial = kept.size() > 1 && kept.back().is("!") && !kept.back().spaced &&
                              kept[kept.size() - 2].ends_operand();
    const bool can_end =
        is_factorial || (!kept.empty() && (kept.back().ends_operand() || kept.back().is(".")));
    const bool can_start =
        (next.is_word() && next.text != "step") || next.kind == Token::Kind::Literal;
    if (depth == 0 && can_end && can_start) kept.push_back(token);
  }
  return kept;
}

/// A copy of the tokens with an End of its own, and without closing punctuation.
Tokens part(const Tokens& tokens, std::size_t begin, std::size_t end) {
  while (end > begin && (is_separator(tokens[end - 1]) || tokens[end - 1].is("."))) --end;
  const std::span<const Token> range = std::span(tokens).subspan(begin, end - begin);
  Tokens result(range.begin(), range.end());
  text::Place place = tokens[end > begin ? end - 1 : end].place;
  if (end > begin) place.begin = place.end;
  result.push_back({.kind = Token::Kind::End, .text = "", .place = place});
  return result;
}

class Outliner {
 public:
  explicit Outliner(const Tokens& tokens) {
    match_brackets(tokens);
    tokens_ = without_idle_breaks(tokens);
    partners_ = match_brackets(tokens_);
  }

  Outline run() {
    Outline outline;
    read_head(outline);
    const std::size_t begin = at_;
    while (!done() && !tokens_[at_].is("where")) at_ = partners_[at_] + 1;
    outline.body = part(tokens_, begin, at_);
    if (!done()) ++at_;
    if (tokens_[at_].is(":")) ++at_;
    return with_clauses(std::move(outline));
  }

  Outline with_clauses(Outline outline) {
    for (skip_separators(); !done(); skip_separators()) outline.clauses.push_back(read_clause());
    return outline;
  }

 private:
  bool done() const { return tokens_[at_].kind == Token::Kind::End; }

  void skip_separators() {
    while (is_separator(tokens_[at_]) || tokens_[at_].is("and")) ++at_;
  }

  // h(x) =, h_{a,b}(x, y) =, and ha,b(x) = as it comes out of a PDF.
  void read_head(Outline& outline) {
    const Token& name = tokens_[0];
    if (!name.is_word() || formula::find_function(name.text) != nullptr || find_cast(name.text)) {
      return;
    }
    std::size_t open = 1;
    while (tokens_[open].is("'") || tokens_[open].is(",") || tokens_[open].script ||
           (tokens_[open].is_word() && tokens_[open - 1].is(","))) {
      open = partners_[open] + 1;
    }
    if (!tokens_[open].is("(") || !tokens_[partners_[open] + 1].is("=")) return;
    for (std::size_t at = open + 1; at <= partners_[open]; at += 2) {
      if (!tokens_[at].is_word() || (at + 1 != partners_[open] && !tokens_[at + 1].is(","))) {
        throw Refusal("a head lists the names of the key", tokens_[at].place,
                      "Write it as h(x) = ... or h(x, y) = ...");
      }
      outline.keys.push_back(tokens_[at]);
    }
    outline.head = name.text;
    at_ = partners_[open] + 2;
  }

  // `and` joins conditions, and also clauses: p = 13 and m = 5.
  bool and_starts_clause(bool in_condition) const {
    if (!tokens_[at_].is("and") || !tokens_[at_ + 1].is_word()) return false;
    const Token& third = tokens_[at_ + 2];
    return third.is("in") || is_adjective(third) ||
           (!in_condition && (third.is("=") || third.is(",")));
  }

  ClauseOutline read_clause() {
    ClauseOutline clause;
    for (; tokens_[at_].is_word(); ++at_) {
      const bool beside_name =
          tokens_[at_ + 1].is_word() || (!clause.names.empty() && tokens_[at_ - 1].is_word());
      const bool describes = is_adjective(tokens_[at_]) && beside_name;
      (describes ? clause.adjectives : clause.names).push_back(tokens_[at_]);
      if (tokens_[at_ + 1].is(",") && tokens_[at_ + 2].is_word()) {
        ++at_;
      } else if (!describes && !is_adjective(tokens_[at_ + 1])) {
        ++at_;
        break;
      }
    }
    check_sign(clause);
    const std::size_t begin = at_++;
    bool in_condition = false;
    for (; !done() && !is_separator(tokens_[at_]) && !and_starts_clause(in_condition);
         at_ = partners_[at_] + 1) {
      in_condition = in_condition || tokens_[at_].is("if") ||
                     formula::find_operator(tokens_[at_].text, formula::Level::Comparison);
    }
    clause.rest = part(tokens_, begin, at_);
    return clause;
  }

  void check_sign(const ClauseOutline& clause) const {
    const Token& sign = tokens_[at_];
    const bool is_constant = sign.is("=") && clause.names.size() == 1 && clause.adjectives.empty();
    if (!clause.names.empty() && (sign.is("in") || is_constant)) return;
    if (clause.names.size() == 1 && sign.is("(")) {
      throw Refusal("a named step takes no arguments", sign.place,
                    "Define it in terms of the key, as in 'g = x mod 7', and use it as 'g'.");
    }
    throw Refusal("a clause is 'name in SET' or 'name = VALUE'", sign.place,
                  "For example: where p = 17, x in [p], a in 1..p-1.");
  }

  Tokens tokens_;
  std::vector<std::size_t> partners_;
  std::size_t at_ = 0;
};

}  // namespace

Outline outline_family(const Tokens& tokens) { return Outliner(tokens).run(); }

Outline outline_clauses(const Tokens& tokens) { return Outliner(tokens).with_clauses({}); }

Tokens outline_expression(const Tokens& tokens) {
  match_brackets(tokens);
  const Tokens kept = without_idle_breaks(tokens);
  return part(kept, 0, kept.size() - 1);
}

}  // namespace hashproof::syntax
