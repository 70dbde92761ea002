#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// What all readers of answers share: one spelling for each sign, and tokens.
namespace hashproof::homework {

/// Nothing, or a mark such as "-" that an export puts for no answer.
bool is_blank(std::string_view answer);

/// Undoes Unicode look-alikes, Markdown, HTML and the LaTeX that only lays text out. An arrow
/// becomes "->", and the cells and rows of a LaTeX table end in tabs and new lines.
std::string plain(std::string_view answer);

/// Whether a word is in a list such as "yes true ja".
bool is_among(std::string_view word, std::string_view list);

/// Small letters for ASCII, Latin-1 and Russian.
std::string folded(std::string_view text);

std::string replaced(std::string_view text, std::string_view from, std::string_view to);

/// With the empty pieces.
std::vector<std::string> pieces_of(std::string_view text, char separator);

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
  /// A whole number is in decimal, without leading zeros.
  std::string text = {};
  bool is_number = false;
  bool is_spaced = false;

  bool is_word() const { return kind == Kind::Word; }
};

using Tokens = std::vector<Token>;

/// Requires: the text is plain().
Tokens tokenize(std::string_view text);

/// The parts between the separators that are outside all brackets.
std::vector<Tokens> split(const Tokens& tokens, Token::Kind separator);

/// Without a pair of brackets around them all.
Tokens unwrapped(Tokens tokens);

/// Numbers, and words among `words`, as in "8 -> 9 -> 0", "{1, 4..6}" or "slots 2 and 5".
/// Throws Unreadable.
std::vector<std::string> read_list(std::string_view answer,
                                   const std::vector<std::string>& words = {});

}  // namespace hashproof::homework
