#include "printed_family.hpp"

#include <algorithm>
#include <optional>

#include "../formula/functions.hpp"
#include "words.hpp"

namespace hashproof::syntax {
namespace {

using Partners = std::vector<std::size_t>;

/// Past `h`, `h_{a,b}`, `h'`, and `ha,b` as it comes out of a PDF.
std::size_t end_of_function_name(const Tokens& tokens, const Partners& partners, std::size_t at) {
  ++at;
  while (tokens[at].is("'") || tokens[at].is(",") || tokens[at].script ||
         (tokens[at].is_word() && tokens[at - 1].is(","))) {
    at = partners[at] + 1;
  }
  return at;
}

bool is_bar(const Token& token) { return token.is("|") || token.is(":"); }

/// In the braces that open here, the first bar or colon that clauses follow.
std::optional<std::size_t> builder_bar(const Tokens& tokens, const Partners& partners,
                                       std::size_t open) {
  std::optional<std::size_t> bar;
  for (std::size_t at = open + 1; at < partners[open]; at = partners[at] + 1) {
    if (is_bar(tokens[at]) || tokens[at].is("where")) bar = at;
    if (tokens[at].is("in") || (bar && tokens[at].is_order())) return bar;
  }
  return std::nullopt;
}

bool starts_item(const Tokens& tokens, std::size_t at) {
  return at == 0 || tokens[at - 1].is_separator() || tokens[at - 1].is("where") ||
         tokens[at - 1].is("and");
}

/// `H = {FUNCTION : CLAUSES}` becomes `FUNCTION; CLAUSES`. Says whether there was one.
bool open_set_builder(Tokens& tokens) {
  const Partners partners = match_brackets(tokens);
  for (std::size_t at = 0; at + 1 < tokens.size(); at = partners[at] + 1) {
    if (!starts_item(tokens, at)) continue;
    std::size_t open = at;
    if (tokens[at].is_word()) {
      const std::size_t sign = end_of_function_name(tokens, partners, at);
      if (tokens[sign].is("=")) open = sign + 1;
    }
    const auto bar = tokens[open].is("{") ? builder_bar(tokens, partners, open) : std::nullopt;
    if (!bar) continue;
    const bool only_names_it =
        tokens[open + 1].is_word() && end_of_function_name(tokens, partners, open + 1) == *bar &&
        (tokens[open + 1].text.starts_with('h') || open + 2 < *bar || at > 0);
    tokens[*bar].text = ";";
    const std::size_t inside = only_names_it ? *bar + 1 : open + 1;
    tokens = concatenated({slice_of(tokens, 0, at), slice_of(tokens, inside, partners[open]),
                           slice_of(tokens, partners[open] + 1, tokens.size())});
    return true;
  }
  return false;
}

/// `with`, `such that` and `for all` between two items, as their number of tokens.
std::size_t joining_words(const Tokens& tokens, std::size_t at) {
  if (at == 0 || at + 2 >= tokens.size()) return 0;
  const Token& next = tokens[at + 1];
  if (tokens[at].is("for"))
    return next.is_word("all") || next.is_word("each") || next.is_word("every") ? 2 : 1;
  if (tokens[at].is_word("such") && next.is_word("that")) return 2;
  const bool follows_item = tokens[at - 1].ends_operand() || tokens[at - 1].is_separator();
  return tokens[at].is_word("with") && follows_item && next.kind != Token::Kind::Symbol ? 1 : 0;
}

/// Leaves `for`, which may go on to give the range of a subscript.
Tokens without_joining_words(const Tokens& tokens) {
  const Partners partners = match_brackets(tokens);
  Tokens kept;
  for (std::size_t at = 0; at < tokens.size();) {
    const std::size_t words = joining_words(tokens, at);
    if (words > 0)
      kept.push_back(symbol_token(tokens[at].is("for") ? "for" : "where", tokens[at].place));
    const std::size_t end = words > 0 ? at + words : partners[at] + 1;
    for (at += words; at < end; ++at) kept.push_back(tokens[at]);
  }
  return kept;
}

/// `x ↦ BODY` becomes `h(x) = BODY`.
void name_function(Tokens& tokens) {
  if (tokens.size() < 3 || !tokens[0].is_word() || !tokens[1].is("|->")) return;
  const text::Place place = tokens[1].place;
  tokens = concatenated({{word_token("h", place)},
                         in_round_brackets({tokens[0]}),
                         {symbol_token("=", place)},
                         slice_of(tokens, 2, tokens.size())});
}

std::size_t first_head(const Tokens& tokens, const Partners& partners) {
  for (std::size_t at = 0; at + 1 < tokens.size(); at = partners[at] + 1) {
    if (starts_item(tokens, at) && end_of_head(tokens, partners, at) > 0) return at;
  }
  return 0;
}

}  // namespace

std::size_t end_of_head(const Tokens& tokens, const Partners& partners, std::size_t at) {
  const Token& name = tokens[at];
  if (!name.is_word() || formula::find_function(name.text) != nullptr || find_cast(name.text))
    return 0;
  const std::size_t open = end_of_function_name(tokens, partners, at);
  return tokens[open].is("(") && tokens[partners[open] + 1].is("=") ? partners[open] + 2 : 0;
}

Tokens in_plain_order(Tokens tokens) {
  const bool has_where =
      std::ranges::any_of(tokens, [](const Token& token) { return token.is("where"); });
  tokens = without_joining_words(tokens);
  const bool is_built = open_set_builder(tokens);
  if (is_built) tokens = without_joining_words(tokens);
  name_function(tokens);
  const Partners partners = match_brackets(tokens);
  const bool has_signature =
      tokens[0].is_word() && tokens[end_of_function_name(tokens, partners, 0)].is(":");
  const std::size_t begin = is_built || has_signature ? first_head(tokens, partners) : 0;

  // Where a plain text has a `where`, a comma or a `for` before it is more likely a slip.
  const bool waits_for_where = has_where && !is_built && !has_signature;
  const auto ends_body = [&](const Token& token) {
    return token.kind == Token::Kind::End || token.is("where") ||
           (!waits_for_where && (token.is_separator() || token.is("for")));
  };
  std::size_t end = std::max(begin, end_of_head(tokens, partners, begin));
  while (!ends_body(tokens[end])) end = partners[end] + 1;
  if (begin == 0 && (end + 1 == tokens.size() || tokens[end].is("where"))) return tokens;
  return concatenated({slice_of(tokens, begin, end),
                       {symbol_token("where", tokens[end].place)},
                       slice_of(tokens, 0, begin),
                       slice_of(tokens, end, tokens.size())});
}

}  // namespace hashproof::syntax
