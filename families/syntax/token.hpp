#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "../formula/expression.hpp"
#include "../text/diagnostic.hpp"

namespace hashproof::syntax {

struct Token {
  /// Keywords such as `mod` and `in` are symbols.
  enum class Kind : std::uint8_t { Word, Literal, Symbol, End };

  Kind kind = Kind::End;
  /// The plain spelling, whatever was typed.
  std::string text;
  /// What was typed.
  text::Place place;
  /// A space stands before it.
  bool spaced = false;
  /// A bracket that stands for the extent of a superscript or subscript.
  bool script = false;
  /// A word whose braces rule out reading it as a product.
  bool unbreakable = false;
  formula::Value value = {};
  /// Letters that a number took in, as in 3u or 1e9. They must not also be a name.
  std::string letters = {};
  /// The type that a suffix gives a number.
  formula::WordType word = {};
  /// A number such as 017, which is another in C.
  bool may_be_octal = false;
  /// A word just before a bracket, where a user's code may have a function of that name.
  bool may_call_code = false;

  bool is(std::string_view symbol) const { return kind == Kind::Symbol && text == symbol; }
  bool is_word() const { return kind == Kind::Word; }
  bool is_word(std::string_view word) const { return is_word() && text == word; }
  bool opens() const { return is("(") || is("[") || is("{"); }
  bool closes() const { return is(")") || is("]") || is("}"); }
  bool ends_operand() const { return is_word() || kind == Kind::Literal || closes() || is("^*"); }
  bool is_separator() const { return is(",") || is(";") || is("\n"); }
  bool is_dots() const { return is("..") || is("..."); }
  bool is_order() const { return is("<") || is("<=") || is(">") || is(">="); }
  bool is_big_operator() const {
    return is("\\sum") || is("\\prod") || is("\\xor") || is("\\min") || is("\\max");
  }
  /// A product that was typed as between sets, or between the sides of a matrix.
  bool is_cross() const { return is("*") && (place.text() == "×" || place.text() == "\\times"); }
};

/// The last token is always an End, whose place is where more was expected.
using Tokens = std::vector<Token>;

/// For each bracket the position of its partner, and for any other token its own.
/// Refuses brackets that do not match or that nest past the limit.
std::vector<std::size_t> match_brackets(const Tokens& tokens);

/// For writing one spelling as another. The tokens that these take and give need no End.
Token symbol_token(std::string_view text, const text::Place& place);
Token word_token(std::string_view text, const text::Place& place);
Token number_token(const Integer& value, const text::Place& place);
Tokens slice_of(const Tokens& tokens, std::size_t begin, std::size_t end);
Tokens concatenated(const std::vector<Tokens>& parts);
/// These require a token or more.
Tokens in_round_brackets(Tokens tokens);
Tokens with_end(Tokens tokens);
Tokens plus_one(Tokens number);
Tokens minus_one(Tokens number);

/// The parts between the tokens outside all brackets that `cuts` accepts.
template <class Cuts>
std::vector<Tokens> cut_at(const Tokens& tokens, Cuts cuts) {
  const std::vector<std::size_t> partners = match_brackets(tokens);
  std::vector<Tokens> parts;
  std::size_t begin = 0;
  for (std::size_t at = 0; at < tokens.size(); at = partners[at] + 1) {
    if (!cuts(tokens[at])) continue;
    parts.push_back(slice_of(tokens, begin, at));
    begin = at + 1;
  }
  parts.push_back(slice_of(tokens, begin, tokens.size()));
  return parts;
}

std::vector<Tokens> between_commas(const Tokens& tokens);

text::Refusal too_deep(const text::Place& place);

}  // namespace hashproof::syntax
