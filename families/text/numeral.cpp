#include "numeral.hpp"

#include <algorithm>
#include <charconv>

#include "../limits.hpp"
#include "../numbers/arithmetic.hpp"
#include "pieces.hpp"
#include "unicode.hpp"

namespace hashproof {
namespace {

bool is_digit_at(std::string_view text, std::size_t at, unsigned base) {
  if (at >= text.size()) return false;
  const char c = text[at];
  if (base == 16 && ((c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F'))) return true;
  return c >= '0' && c <= '9' && static_cast<unsigned>(c - '0') < base;
}

std::string take_digits(std::string_view text, std::size_t& at, unsigned base) {
  std::string digits;
  for (;; ++at) {
    if (!digits.empty() && text::is_any_at(text, at, "_'") && is_digit_at(text, at + 1, base)) ++at;
    if (!is_digit_at(text, at, base)) return digits;
    digits += text[at];
  }
}

unsigned base_of(std::string_view text) {
  if (!text.starts_with('0')) return 10;
  if (text::is_any_at(text, 1, "xX") && is_digit_at(text, 2, 16)) return 16;
  return text::is_any_at(text, 1, "bB") && is_digit_at(text, 2, 2) ? 2 : 10;
}

/// Full-width forms and the typographic minus sign as ASCII, and a decimal comma as a point.
std::string in_plain_signs(std::string_view text) {
  constexpr char32_t to_full_width = 0xFEE0;
  std::string plain;
  for (std::size_t at = 0; at < text.size();) {
    char32_t c = text::next_character(text, at);
    if (c > to_full_width + U' ' && c <= to_full_width + U'~') c -= to_full_width;
    if (c == U'\u2212') c = U'-';
    if (c == U',') c = U'.';
    plain += c < 0x80 ? static_cast<char>(c) : '?';
  }
  return plain;
}

/// Where a text may also be a word, 1_000 is a number and 1_2 is a label.
bool has_groups_of_three(std::string_view text) {
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text::is_any_at(text, at, "_'") && text::digits_at(text, at + 1) != 3) return false;
  }
  return true;
}

WholeNumber read_unsigned(std::string_view text) {
  const Numeral numeral = scan_numeral(text);
  if (text.empty() || numeral.length != text.size()) return {};
  if (base_of(text) != 10) return {numeral.digits};
  if (!is_digit_at(text, 0, 10) || !has_groups_of_three(text)) return {};
  const std::size_t point = text.find('.');
  if (numeral.letter.empty() && numeral.exponent == -3 && point <= 3 && numeral.digits >= 1000)
    return {.number = {}, .is_ambiguous = true};
  // A spreadsheet shows 123456 as 1.2E+05, so there the digits must reach the units.
  const bool may_be_rounded = text.find('+') != std::string_view::npos;
  if (numeral.exponent > (may_be_rounded ? 0 : limits::integer_bits / 4)) return {};
  if (-numeral.exponent > text.size()) return {};
  const Integer scale = pow(10, wrap64(abs(numeral.exponent)));
  if (numeral.exponent >= 0) return {numeral.digits * scale};
  if (floor_mod(numeral.digits, scale) != 0) return {};
  return {floor_div(numeral.digits, scale)};
}

}  // namespace

Numeral scan_numeral(std::string_view text) {
  Numeral numeral;
  std::size_t& at = numeral.length;
  if (const unsigned base = base_of(text); base != 10) {
    at = 2;
    const std::string digits = take_digits(text, at, base);
    numeral.plain = (base == 16 ? "0x" : "0b") + text::lower_case(digits);
    numeral.digits = *parse_digits(digits, base);
    return numeral;
  }
  std::string digits = take_digits(text, at, 10);
  numeral.plain = digits.substr(std::min(digits.find_first_not_of('0'), digits.size()));
  if (numeral.plain.empty()) numeral.plain.push_back('0');
  if (text::is_any_at(text, at, ".") && is_digit_at(text, at + 1, 10)) {
    const std::string decimals = take_digits(text, ++at, 10);
    numeral.plain += "." + decimals;
    numeral.exponent = -Integer(decimals.size());
    digits += decimals;
  }
  if (digits.empty()) return {};
  numeral.digits = *parse_digits(digits, 10);
  const std::size_t sign = text::is_any_at(text, at + 1, "+-") ? 1 : 0;
  if (!text::is_any_at(text, at, "eE") || !is_digit_at(text, at + 1 + sign, 10)) return numeral;
  const bool is_negative = text[at + 1] == '-';
  numeral.letter = text.substr(at, 1);
  at += 1 + sign;
  const std::string exponent = take_digits(text, at, 10);
  numeral.plain += numeral.letter + (is_negative ? "-" : "") + exponent;
  numeral.exponent += *parse_digits(exponent, 10) * (is_negative ? -1 : 1);
  return numeral;
}

WholeNumber read_whole(std::string_view text) {
  // Files hold millions of plain numbers.
  std::int64_t small = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), small);
  if (error == std::errc() && end == text.data() + text.size()) return {small};
  if (text.size() > limits::integer_bits / 4) return {};
  const std::string plain = in_plain_signs(text);
  WholeNumber result =
      read_unsigned(std::string_view(plain).substr(text::is_any_at(plain, 0, "+-") ? 1 : 0));
  if (plain.starts_with('-') && result.number) result.number = -*result.number;
  return result;
}

}  // namespace hashproof
