#include "token.hpp"

#include <fmt/core.h>

#include "../limits.hpp"
#include "../text/wording.hpp"

namespace hashproof::syntax {
namespace {

std::string_view closer_of(const Token& opener) {
  if (opener.is("(")) return ")";
  return opener.is("[") ? "]" : "}";
}

Tokens moved_by_one(Tokens number, bool subtracts) {
  const text::Place place = number.back().place;
  const std::size_t size = number.size();
  if (size == 1 && number[0].kind == Token::Kind::Literal && number[0].value.is_whole() &&
      number[0].value.whole() > 0)
    return {number_token(number[0].value.whole() + (subtracts ? -1 : 1), place)};
  if (size == 1 && number[0].text == "0" && !subtracts) return {number_token(1, place)};
  if (size == 3 && number[1].is(subtracts ? "+" : "-") && number[2].text == "1") return {number[0]};
  return concatenated({in_round_brackets(std::move(number)),
                       {symbol_token(subtracts ? "-" : "+", place), number_token(1, place)}});
}

}  // namespace

Token symbol_token(std::string_view text, const text::Place& place) {
  return {.kind = Token::Kind::Symbol, .text = std::string(text), .place = place};
}

Token word_token(std::string_view text, const text::Place& place) {
  return {.kind = Token::Kind::Word, .text = std::string(text), .place = place};
}

Token number_token(const Integer& value, const text::Place& place) {
  return {.kind = Token::Kind::Literal, .text = value.to_string(), .place = place, .value = value};
}

Tokens slice_of(const Tokens& tokens, std::size_t begin, std::size_t end) {
  return {tokens.begin() + static_cast<std::ptrdiff_t>(begin),
          tokens.begin() + static_cast<std::ptrdiff_t>(end)};
}

Tokens concatenated(const std::vector<Tokens>& parts) {
  Tokens all;
  for (const Tokens& part : parts) all.insert(all.end(), part.begin(), part.end());
  return all;
}

Tokens in_round_brackets(Tokens tokens) {
  tokens.insert(tokens.begin(), symbol_token("(", tokens.front().place));
  tokens.push_back(symbol_token(")", tokens.back().place));
  return tokens;
}

Tokens with_end(Tokens tokens) {
  text::Place place = tokens.back().place;
  place.begin = place.end;
  tokens.push_back({.kind = Token::Kind::End, .text = "", .place = place});
  return tokens;
}

Tokens plus_one(Tokens number) { return moved_by_one(std::move(number), false); }
Tokens minus_one(Tokens number) { return moved_by_one(std::move(number), true); }

std::vector<Tokens> between_commas(const Tokens& tokens) {
  return cut_at(tokens, [](const Token& token) { return token.is(","); });
}

text::Refusal too_deep(const text::Place& place) {
  return text::Refusal(
             fmt::format("the formula is nested past the limit of {} levels", limits::nesting),
             place, "Give inner parts names of their own, as in 'where u = ...'.")
      .as(text::Fault::PastLimit);
}

std::vector<std::size_t> match_brackets(const Tokens& tokens) {
  std::vector<std::size_t> partners(tokens.size());
  std::vector<std::size_t> open;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    const Token& token = tokens[at];
    partners[at] = at;
    if (token.opens()) {
      open.push_back(at);
      if (open.size() > limits::nesting) throw too_deep(token.place);
    } else if (token.closes()) {
      if (open.empty()) {
        throw text::Refusal("this bracket closes nothing", token.place,
                            "Remove it, or add its opening bracket.");
      }
      const Token& opener = tokens[open.back()];
      if (!token.is(closer_of(opener))) {
        throw text::Refusal(fmt::format("this bracket does not match the {} that is still open",
                                        text::in_quotes(opener.place.text())),
                            token.place,
                            "Close each bracket with its own kind. A range is written a..b.");
      }
      partners[at] = open.back();
      partners[open.back()] = at;
      open.pop_back();
    }
  }
  if (!open.empty()) {
    throw text::Refusal("this bracket is never closed", tokens[open.back()].place,
                        "Add its closing bracket, or remove it.");
  }
  return partners;
}

}  // namespace hashproof::syntax
