#include "cell.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "../numbers/arithmetic.hpp"
#include "../text/unicode.hpp"

namespace hashproof {

namespace {

/// Full-width forms and the typographic minus sign as ASCII.
std::string in_ascii(std::string_view cell) {
  constexpr char32_t to_full_width = 0xFEE0;
  std::string plain;
  for (std::size_t at = 0; at < cell.size();) {
    char32_t c = text::next_character(cell, at);
    if (c > to_full_width + U' ' && c <= to_full_width + U'~') c -= to_full_width;
    if (c == U'\u2212') c = U'-';
    plain += c < 0x80 ? static_cast<char>(c) : '?';
  }
  return plain;
}

/// 1.20E+01, as a cell in scientific format shows it. Zeros that it does not show may have been
/// rounded away, so the digits must reach the units.
std::optional<Integer> read_scientific(std::string_view cell, std::size_t letter) {
  std::string digits(cell.substr(0, letter));
  if (digits.size() > 1 && digits[1] != '.' && digits[1] != ',') return std::nullopt;
  if (digits.size() > 1) digits.erase(1, 1);
  const std::optional<Integer> exponent = parse_digits(cell.substr(letter + 2), 10);
  if (!exponent || *exponent >= digits.size()) return std::nullopt;
  const std::size_t whole = wrap64(*exponent) + 1;
  return digits.find_first_not_of('0', whole) == std::string::npos
             ? parse_digits(digits.substr(0, whole), 10)
             : std::nullopt;
}

Cell read_unsigned(std::string_view cell) {
  if (cell.starts_with("0x") || cell.starts_with("0X")) return {parse_digits(cell.substr(2), 16)};
  if (cell.starts_with("0b")) return {parse_digits(cell.substr(2), 2)};
  const std::size_t letter = std::min(cell.find("E+"), cell.find("e+"));
  if (letter != std::string_view::npos) return {read_scientific(cell, letter)};
  const std::size_t point = cell.find_first_of(".,");
  const std::optional<Integer> whole = parse_digits(cell.substr(0, point), 10);
  if (!whole || point == std::string_view::npos) return {whole};
  const std::string_view decimals = cell.substr(point + 1);
  if (decimals.size() == 3 && point <= 3 && *whole != 0 && parse_digits(decimals, 10))
    return {.number = {}, .ambiguous = true};
  return {decimals.find_first_not_of('0') == std::string_view::npos ? whole : std::nullopt};
}

}  // namespace

Cell read_cell(std::string_view cell) {
  constexpr std::size_t longest = 1000;
  if (cell.size() > longest) return {};
  if (const std::optional<Integer> plain = parse_digits(cell, 10)) return {plain};
  const std::string ascii = in_ascii(cell);
  const bool is_negative = ascii.starts_with('-');
  Cell result =
      read_unsigned(std::string_view(ascii).substr(is_negative || ascii.starts_with('+') ? 1 : 0));
  if (is_negative && result.number) result.number = -*result.number;
  return result;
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
