#include "events.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "nodes.hpp"

namespace hashproof::syntax {
namespace {

Expression negation_of(Expression event) {
  const text::Place place = event.place;
  Expression result = node_of(Kind::Unary, place, std::move(event));
  result.operators = {Operator::Not};
  return result;
}

Expression comparison_of(const text::Place& place, Expression left, Operator op, Expression right) {
  Expression result = node_of(Kind::Chain, place, std::move(left), std::move(right));
  result.operators = {op};
  result.bracketed = true;
  return result;
}

/// The bar that closes one at `open`. Two bars side by side are scanned as an `or`, and a factor
/// after the second could make it an or of bits, so neither gives a pair.
std::optional<std::size_t> closing_bar(const Tokens& tokens,
                                       const std::vector<std::size_t>& partners, std::size_t open) {
  std::size_t at = open + 1;
  for (; !tokens[at].is("|"); at = partners[at] + 1) {
    if (tokens[at].kind == Token::Kind::End || tokens[at].closes() || tokens[at].is("or"))
      return std::nullopt;
  }
  const Token& next = tokens[at + 1];
  const bool starts_factor = (next.is_word() && !next.is_word("given")) || next.opens() ||
                             next.kind == Token::Kind::Literal;
  return tokens[at - 1].ends_operand() && !starts_factor ? std::optional(at) : std::nullopt;
}

/// Where the term starts, if a sum or the like with its limits starts at `at`.
std::optional<std::size_t> term_of_big_operator(const Tokens& tokens,
                                                const std::vector<std::size_t>& partners,
                                                std::size_t at) {
  if (!tokens[at].is_big_operator() || !tokens[at + 1].is("[")) return std::nullopt;
  const std::size_t next = partners[at + 1] + 1;
  return tokens[next].is("^") || tokens[next].is("**") ? partners[next + 1] + 1 : next;
}

/// The colon or bar of `{i in S : C}`, if that is all from `first` to `last`.
std::optional<std::size_t> such_that(const Tokens& tokens, const std::vector<std::size_t>& partners,
                                     std::size_t first, std::size_t last) {
  if (!tokens[first].is("{") || partners[first] != last || !tokens[first + 1].is_word() ||
      !tokens[first + 2].is("in"))
    return std::nullopt;
  for (std::size_t at = first + 3; at < last; at = partners[at] + 1) {
    if (tokens[at].is(":") || tokens[at].is("|")) return at;
  }
  return std::nullopt;
}

}  // namespace

bool is_event(const Expression& e) {
  if (e.is_condition()) return true;
  const bool keeps_flags =
      e.text == "prod" || e.text == "min" || e.text == "max" || e.text == "xor";
  if (e.kind == Kind::Loop) return keeps_flags && is_event(e.children[0]);
  if (e.kind == Kind::Conditional) return is_event(e.children[1]) && is_event(e.children[2]);
  const bool joins_flags = e.is_chain(Level::BitAnd) || e.is_chain(Level::BitOr) ||
                           e.is_chain(Level::BitXor) || (e.kind == Kind::Call && keeps_flags);
  return joins_flags && std::ranges::all_of(e.children, is_event);
}

bool is_indicator(const Expression& e) {
  return e.kind == Kind::Vector && e.children.size() == 1 && is_event(e.children[0]);
}

Expression as_term(Expression e) {
  if (is_indicator(e)) return std::move(e.children[0]);
  return e;
}

void check_logic_sign(const Token& sign, const Expression& operand) {
  if (!sign.is("∧") && !sign.is("∨") && !sign.is("¬")) return;
  // ¬a = b may compare the complement of a.
  const bool may_bind_tighter = sign.is("¬") && operand.kind == Kind::Chain && !operand.bracketed;
  if (is_event(operand) && !may_bind_tighter) return;
  throw text::Refusal("this sign has two readings, on bits and on truth values", sign.place,
                      "Write & | ~ for bits, and 'and', 'or', 'not' for conditions.");
}

Expression membership(const text::Place& place, Expression value, Expression set,
                      const std::string& variable) {
  // Comparisons compile even where the members depend on the draw, but each copies the value.
  constexpr std::size_t most_copied_bytes = 1 << 12;
  const std::size_t members = set.kind == Kind::Listed ? set.children.size() : 0;
  if (members == 0 || members * print(value).size() > most_copied_bytes) {
    const std::vector<LoopHead> heads = {{variable, std::move(set), {}}};
    Expression is_it = comparison_of(place, std::move(value), Operator::Equal,
                                     name_node({.text = variable, .place = place}));
    return comparison_of(place, nested_loops("sum", place, std::move(is_it), heads),
                         Operator::Greater, number_node(0, place));
  }
  for (Expression& member : set.children)
    member = comparison_of(place, value, Operator::Equal, std::move(member));
  if (members == 1) return std::move(set.children[0]);
  Expression any = node(Kind::Chain, place, std::move(set.children));
  any.operators.assign(members - 1, Operator::Or);
  return any;
}

Expression quantified(const std::string& name, const text::Place& place, Expression event,
                      std::span<const LoopHead> heads) {
  if (!is_event(event)) {
    throw text::Refusal(fmt::format("{} is a number, and no event", shown(event)), event.place,
                        fmt::format("Compare it, as in {}(i > 2 for i in [4]).", name));
  }
  if (name == "all") return nested_loops("prod", place, std::move(event), heads);
  Expression any = negation_of(nested_loops("prod", place, negation_of(std::move(event)), heads));
  any.bracketed = true;
  return any;
}

Tokens with_memberships_marked(const Tokens& tokens) {
  Tokens result;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const bool starts_loop =
        at >= 2 && tokens[at - 1].is_word() &&
        (tokens[at - 2].is("for") || (tokens[at - 2].script && tokens[at - 2].is("[")));
    if (at == 0 || !tokens[at].is("in") || starts_loop) {
      result.push_back(tokens[at]);
    } else if (result.back().is("not")) {
      result.back().text = "∉";
    } else {
      result.emplace_back(tokens[at]).text = "∈";
    }
  }
  return result;
}

Tokens with_paired_bars_read(const Tokens& tokens) {
  using enum Token::Kind;
  const std::vector<std::size_t> partners = match_brackets(tokens);
  std::map<std::size_t, Tokens> replacements;
  std::size_t term_at = 0;
  Tokens result;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    if (const auto term = term_of_big_operator(tokens, partners, at)) term_at = *term;
    const bool starts_operand =
        at == 0 || at == term_at || !result.back().ends_operand() || result.back().is_word("given");
    const bool may_open = tokens[at].is("|") && starts_operand && !replacements.contains(at);
    if (const auto close = may_open ? closing_bar(tokens, partners, at) : std::nullopt) {
      const auto colon = such_that(tokens, partners, at + 1, *close - 1);
      replacements[at] = {{Word, colon ? "sum" : "abs", tokens[at].place, tokens[at].spaced},
                          {Symbol, "(", tokens[at].place}};
      replacements[*close] = {{Symbol, ")", tokens[*close].place}};
      if (colon) {
        const text::Place& brace = tokens[at + 1].place;
        replacements[at + 1] = {{.kind = Literal, .text = "1", .place = brace, .value = Integer(1)},
                                {Symbol, "for", brace}};
        replacements[*colon] = {{Symbol, "if", tokens[*colon].place}};
        replacements[*close - 1] = {};
      }
    }
    if (const auto found = replacements.find(at); found != replacements.end()) {
      result.insert(result.end(), found->second.begin(), found->second.end());
    } else {
      result.push_back(tokens[at]);
    }
  }
  return result;
}

}  // namespace hashproof::syntax
