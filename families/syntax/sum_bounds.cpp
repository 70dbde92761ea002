#include "sum_bounds.hpp"

#include <algorithm>
#include <iterator>
#include <optional>

namespace hashproof::syntax {
namespace {

/// LOW < i <= j < HIGH.
struct RisingChain {
  std::vector<Tokens> parts = {{}};
  /// Between each part and the next.
  std::vector<bool> is_strict = {};
};

std::optional<RisingChain> as_rising_chain(const Tokens& tokens) {
  // The lower bound is copied for each variable.
  constexpr std::size_t most_parts = 8;
  RisingChain chain;
  const std::vector<std::size_t> partners = match_brackets(tokens);
  for (std::size_t at = 0; at < tokens.size(); at = partners[at] + 1) {
    const Token& token = tokens[at];
    if (token.is("<") || token.is("<=")) {
      chain.is_strict.push_back(token.is("<"));
      chain.parts.emplace_back();
      continue;
    }
    const bool is_arithmetic = token.kind != Token::Kind::Symbol || token.opens() ||
                               token.is("+") || token.is("-") || token.is("*") || token.is("/") ||
                               token.is("//") || token.is("^") || token.is("**");
    if (!is_arithmetic) return std::nullopt;
    std::ranges::copy(slice_of(tokens, at, partners[at] + 1), back_inserter(chain.parts.back()));
  }
  const auto is_name = [](const Tokens& part) { return part.size() == 1 && part[0].is_word(); };
  const std::vector<Tokens>& parts = chain.parts;
  const bool is_chain = parts.size() >= 3 && parts.size() <= most_parts && !parts[0].empty() &&
                        !parts.back().empty() &&
                        std::all_of(parts.begin() + 1, parts.end() - 1, is_name);
  return is_chain ? std::optional(std::move(chain)) : std::nullopt;
}

/// The last variable is outermost, so that no inner sum is empty.
Tokens sums_over(const RisingChain& chain, const Token& sign, const Token& open,
                 const Token& close) {
  Tokens sums;
  Tokens first = chain.parts[0];
  for (std::size_t i = 1; i + 1 < chain.parts.size(); ++i) {
    if (chain.is_strict[i - 1]) first = plus_one(first);
    const Tokens& above = chain.parts[i + 1];
    sums = concatenated({{sign, open, chain.parts[i][0], symbol_token("=", open.place)},
                         first,
                         {close, symbol_token("**", close.place)},
                         in_round_brackets(chain.is_strict[i] ? minus_one(above) : above),
                         sums});
  }
  return sums;
}

}  // namespace

Tokens with_sums_from_to(const Tokens& tokens) {
  if (std::ranges::none_of(tokens, &Token::is_big_operator)) return tokens;
  const std::vector<std::size_t> partners = match_brackets(tokens);
  Tokens plain;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const bool has_subscript = tokens[at].is_big_operator() && tokens[at + 1].is("[");
    const std::size_t close = has_subscript ? partners[at + 1] : at;
    const auto chain =
        has_subscript ? as_rising_chain(slice_of(tokens, at + 2, close)) : std::nullopt;
    if (!chain) {
      plain.push_back(tokens[at]);
      continue;
    }
    std::ranges::copy(sums_over(*chain, tokens[at], tokens[at + 1], tokens[close]),
                      back_inserter(plain));
    at = close;
  }
  return plain;
}

}  // namespace hashproof::syntax
