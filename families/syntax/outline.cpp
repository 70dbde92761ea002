#include "outline.hpp"

#include <algorithm>
#include <optional>

#include "clause_outline.hpp"
#include "listings.hpp"
#include "printed_family.hpp"

namespace hashproof::syntax {
namespace {

using text::Refusal;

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
  while (end > begin && (tokens[end - 1].is_separator() || tokens[end - 1].is("."))) --end;
  if (end > begin) return with_end(slice_of(tokens, begin, end));
  return {{.kind = Token::Kind::End, .text = "", .place = tokens[end].place}};
}

/// What stands between the brackets of h(x, y), h(x_1, ..., x_d) or h(⟨x_1, ..., x_d⟩), and the
/// closing one.
void read_keys(const Tokens& tokens, Outline& outline) {
  Tokens inside = slice_of(tokens, 0, tokens.size() - 1);
  const std::size_t open = !inside.empty() && inside[0].is_word("dot") ? 1 : 0;
  if (inside.size() > 2 && inside[open].is("(") &&
      match_brackets(inside)[open] + 1 == inside.size())
    inside = slice_of(inside, open + 1, inside.size() - 1);
  const std::optional<ListingOutline> listing = as_listing(inside);
  if (listing && std::ranges::any_of(tokens, &Token::is_dots)) {
    outline.keys = {listing->vector};
    outline.listings = {*listing};
    return;
  }
  for (std::size_t at = 0; at < tokens.size(); at += 2) {
    if (!tokens[at].is_word() || (at + 2 != tokens.size() && !tokens[at + 1].is(","))) {
      throw Refusal("a head lists the names of the key", tokens[at].place,
                    "Write it as h(x) = ... or h(x, y) = ...");
    }
    outline.keys.push_back(tokens[at]);
  }
}

}  // namespace

Outline outline_family(const Tokens& typed) {
  match_brackets(typed);
  const Tokens tokens = in_plain_order(without_idle_breaks(typed));
  const std::vector<std::size_t> partners = match_brackets(tokens);
  Outline outline;
  const std::size_t begin = end_of_head(tokens, partners, 0);
  if (begin > 0) {
    outline.head = tokens[0].text;
    read_keys(slice_of(tokens, partners[begin - 2] + 1, begin - 1), outline);
  }
  std::size_t at = begin;
  while (at + 1 < tokens.size() && !tokens[at].is("where")) at = partners[at] + 1;
  outline.body = part(tokens, begin, at);
  if (tokens[at].is("where")) ++at;
  if (tokens[at].is(":")) ++at;
  outline_each_clause(slice_of(tokens, at, tokens.size()), outline);
  return outline;
}

void refuse_conditions(const Outline& outline) {
  if (outline.conditions.empty() && outline.listings.empty()) return;
  throw Refusal("a clause is 'name in SET' or 'name = VALUE'",
                outline.conditions.empty() ? outline.listings[0].vector.place
                                           : outline.conditions[0][0].place,
                "Put a condition after its set, as in 'a in [7] if a != 0'.");
}

Outline outline_clauses(const Tokens& tokens) {
  match_brackets(tokens);
  Outline outline;
  outline_each_clause(without_idle_breaks(tokens), outline);
  refuse_conditions(outline);
  return outline;
}

Tokens outline_expression(const Tokens& tokens) {
  match_brackets(tokens);
  const Tokens kept = without_idle_breaks(tokens);
  return part(kept, 0, kept.size() - 1);
}

}  // namespace hashproof::syntax
