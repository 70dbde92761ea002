#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "../../../families/text/pieces.hpp"

// What all readers of answers share: one spelling for each sign, and tokens. All of it is linear.
namespace hashproof::homework {

using text::pieces_of;
using text::replaced;

/// Nothing, or a mark such as "-" that an export puts for no answer.
bool is_blank(std::string_view answer);

/// Undoes Unicode look-alikes, Markdown, HTML and the LaTeX that only lays text out. An arrow
/// becomes "->", and the cells and rows of a LaTeX table end in tabs and new lines.
std::string plain(std::string_view answer);

/// Whether a word is in a list such as "yes true ja".
bool is_among(std::string_view word, std::string_view list);

bool is_digits(std::string_view text);

struct Token {
  enum class Kind : std::uint8_t {
    Word,
    Comma,
    Semicolon,
    Bar,
    Tab,
    Colon,
    Arrow,
    Open,
    Close,
    Newline
  };

  Kind kind = Kind::Word;
  /// A whole number is in decimal, without leading zeros. A word is without its quotes.
  std::string text = {};
  bool is_number = false;
  bool is_spaced = false;
  std::string typed = {};

  bool is_word() const { return kind == Kind::Word; }
};

using Tokens = std::vector<Token>;
using Cells = std::vector<Tokens>;

/// Requires: the text is plain().
Tokens tokenize(std::string_view text);

bool has_token(const Tokens& tokens, Token::Kind kind);

/// The parts between the separators that are outside all brackets.
Cells split(const Tokens& tokens, Token::Kind separator);

/// The parts between spaces. An arrow or a '=' joins its sides, and in formulas so does a '+'.
Cells split_at_spaces(const Tokens& tokens, bool has_formulas = false);

/// Splits a line at the strongest separator that it has, or else at spaces. Empty cells stay.
Cells cells_of(const Tokens& line);

/// Without a pair of brackets around them all.
Tokens unwrapped(Tokens tokens);

}  // namespace hashproof::homework
