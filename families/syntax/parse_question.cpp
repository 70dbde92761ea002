#include <fmt/core.h>

#include <algorithm>

#include "../formula/ring.hpp"
#include "../text/unicode.hpp"
#include "normalise.hpp"
#include "parse.hpp"

namespace hashproof::syntax {
namespace {

/// The tokens outside all brackets, by their positions.
std::vector<std::size_t> outermost(const Tokens& tokens) {
  const std::vector<std::size_t> partners = match_brackets(tokens);
  std::vector<std::size_t> positions;
  for (std::size_t at = 0; at + 1 < tokens.size(); at = partners[at] + 1) positions.push_back(at);
  return positions;
}

/// Whether a comparison comes before any word of logic, going along these positions.
template <class Iterator>
bool reaches_comparison(const Tokens& tokens, Iterator first, const Iterator& last) {
  for (; first != last; ++first) {
    const Token& token = tokens[*first];
    if (token.kind != Token::Kind::Symbol) continue;
    if (formula::find_operator(token.text, Level::Comparison)) return true;
    if (token.is("and") || token.is("or") || token.is("if") || token.is("else") || token.is("|"))
      break;
  }
  return false;
}

text::Refusal given_or_bits(const Tokens& tokens, std::size_t bar) {
  const auto typed = [&](std::size_t first, std::size_t last) {
    return text::shortened(tokens[first].place.through(tokens[last].place).text());
  };
  return {"this bar has two readings: 'given', and an or", tokens[bar].place,
          fmt::format("For a condition write\n    {} given {}\n  For an or put brackets around it, "
                      "as in (A | B) = C, or write 'or' between conditions.",
                      typed(0, bar - 1), typed(bar + 1, tokens.size() - 2))};
}

/// The position of the word or bar that means "given".
std::optional<std::size_t> find_given(const Tokens& tokens, const Context& context) {
  const std::vector<std::size_t> outer = outermost(tokens);
  for (const std::size_t at : outer) {
    if (tokens[at].is_word("given") && !context.declares("given")) return at;
  }
  std::optional<std::size_t> found;
  for (auto at = outer.begin(); at != outer.end(); ++at) {
    if (*at == 0 || !tokens[*at].is("|") || !reaches_comparison(tokens, at + 1, outer.end()))
      continue;
    if (found || !reaches_comparison(tokens, std::make_reverse_iterator(at), outer.rend()))
      throw given_or_bits(tokens, *at);
    found = *at;
  }
  return found;
}

/// A lone bar that find_given() left, as in `3 | h(0)` and `odd(h(0)) | even(h(1))`.
void check_outer_bar(const Expression& e, const Tokens& tokens) {
  if (!e.is_chain(Level::BitOr) || e.bracketed) {
    if (e.is_condition()) refuse_bars_in_condition(e);
    return;
  }
  const bool is_or_of_events = std::ranges::all_of(e.children, &Expression::is_condition) &&
                               std::ranges::all_of(e.children, &Expression::bracketed);
  if (e.children.back().is_condition() && !is_or_of_events) {
    const std::vector<std::size_t> outer = outermost(tokens);
    throw given_or_bits(
        tokens, *std::ranges::find_if(outer, [&](std::size_t at) { return tokens[at].is("|"); }));
  }
  const Expression& left = e.children[0];
  if ((left.kind == Kind::Literal || left.kind == Kind::Name) && e.children.size() == 2 &&
      !formula::is_all_literals(e)) {
    throw text::two_readings(e.place,
                             fmt::format("({}) mod {} = 0", shown(e.children[1]), shown(left)),
                             fmt::format("({})", shown(e)));
  }
}

}  // namespace

Conditioned parse_question(text::Document document, const Context& context) {
  const Tokens tokens = outline_expression(
      normalise(std::make_shared<const text::Document>(std::move(document)), *context.warnings));
  const auto parse = [&](const Tokens& part) {
    Expression e = Parser(part, context).whole_expression();
    check_outer_bar(e, part);
    return e;
  };
  const std::optional<std::size_t> given = find_given(tokens, context);
  if (!given) return {parse(tokens), {}};
  const auto sign = tokens.begin() + static_cast<std::ptrdiff_t>(*given);
  Tokens before(tokens.begin(), sign + 1);
  before.back().kind = Token::Kind::End;
  Conditioned result = {parse(before), parse({sign + 1, tokens.end()})};
  refuse_bars_in_condition(result.condition);
  return result;
}

}  // namespace hashproof::syntax
