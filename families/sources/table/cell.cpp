#include "cell.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "../../numbers/arithmetic.hpp"
#include "../../text/unicode.hpp"

namespace hashproof {

bool is_corner(std::string_view cell) {
  constexpr std::array words = {"",     "#",   "h",  "hash",  "function", "functions", "fn",
                                "name", "row", "id", "index", "key",      "keys"};
  return std::ranges::find(words, text::lower_case(cell)) != words.end() ||
         cell.find_first_of("\\/") != std::string_view::npos;
}

bool names_total(std::string_view cell) {
  constexpr std::array words = {"total", "totals", "grand total", "sum",    "summe",  "gesamt",
                                "somme", "suma",   "soma",        "totale", "totaal", "Σ"};
  return std::ranges::find(words, text::lower_case(cell)) != words.end();
}

bool names_function(std::string_view cell) {
  constexpr std::size_t longest = 24;
  constexpr char32_t subscript_zero = U'\u2080';
  if (cell.size() > longest) return false;
  if (cell.size() > 3 &&
      (cell.ends_with("(x)") || cell.ends_with("(k)") || cell.ends_with("(key)")))
    return true;
  if (cell.ends_with(')')) cell = cell.substr(0, cell.find('('));
  std::string plain;
  for (std::size_t at = 0; at < cell.size();) {
    char32_t c = text::next_character(cell, at);
    if (c >= subscript_zero && c <= subscript_zero + 9) c = U'0' + (c - subscript_zero);
    if (c == U'\u210E' || c == U'H') c = U'h';
    if (std::u32string_view(U"_{} $").find(c) == std::u32string_view::npos)
      plain += text::to_utf8(c);
  }
  return plain.starts_with('h') && parse_digits(plain.substr(1), 10);
}

}  // namespace hashproof
