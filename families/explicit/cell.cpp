#include "cell.hpp"

#include <string>

#include "../numbers/arithmetic.hpp"
#include "../text/unicode.hpp"

namespace hashproof {

Cell read_cell(std::string_view cell) {
  constexpr std::size_t longest = 1000;
  constexpr std::string_view unicode_minus = "\u2212";
  if (cell.size() > longest) return {};
  const bool negative = cell.starts_with('-') || cell.starts_with(unicode_minus);
  if (negative || cell.starts_with('+')) {
    cell.remove_prefix(cell.starts_with(unicode_minus) ? unicode_minus.size() : 1);
  }
  const bool hexadecimal = cell.starts_with("0x") || cell.starts_with("0X");
  const std::size_t point = hexadecimal ? std::string_view::npos : cell.find_first_of(".,");
  const std::optional<Integer> magnitude =
      hexadecimal ? parse_digits(cell.substr(2), 16) : parse_digits(cell.substr(0, point), 10);
  if (!magnitude) return {};
  if (point != std::string_view::npos) {
    const std::string_view decimals = cell.substr(point + 1);
    if (decimals.size() == 3 && point <= 3 && *magnitude != 0 && parse_digits(decimals, 10)) {
      return {.number = {}, .ambiguous = true};
    }
    if (decimals.find_first_not_of('0') != std::string_view::npos) return {};
  }
  return {negative ? -*magnitude : *magnitude};
}

bool names_function(std::string_view cell) {
  constexpr std::size_t longest = 24;
  constexpr char32_t subscript_zero = U'\u2080';
  if (cell.size() > longest) return false;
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
