#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "../formula/operators.hpp"
#include "../numbers/arithmetic.hpp"
#include "../text/unicode.hpp"
#include "scanner.hpp"

namespace hashproof::syntax {
namespace {

using formula::Operator;
using formula::Value;

// Of C, Java and Rust. A suffix changes nothing: overflow happens only where it is written.
constexpr auto suffixes = std::to_array<std::string_view>(
    {"u", "l", "ul", "lu", "ll", "ull", "llu", "u8", "u16", "u32", "u64", "u128", "usize"});

bool is_digit_in(char32_t c, unsigned base) {
  if (base == 16 && ((c >= 'a' && c <= 'f') || (c >= 'A' && c <= 'F'))) return true;
  return text::is_digit(c) && c - '0' < base;
}

Integer number_of(std::string_view digits, unsigned base) {
  return parse_digits(digits, base).value_or(0);  // no digits, as before the point of .5
}

}  // namespace

std::string Scanner::scan_digits(unsigned base) {
  std::string digits;
  for (;; ++at_) {
    const bool groups = (peek() == '_' || peek() == '\'') && !digits.empty();
    if (groups && is_digit_in(peek(1), base)) ++at_;
    if (!is_digit_in(peek(), base)) return digits;
    digits += static_cast<char>(peek());
  }
}

void Scanner::scan_decimal(Token& number) {
  const std::string digits = scan_digits(10);
  const Integer whole = number_of(digits, 10);
  number.text = whole.to_string();
  number.value = whole;
  if (peek() == '.' && text::is_digit(peek(1))) {
    ++at_;
    const std::string decimals = scan_digits(10);
    number.text += "." + decimals;
    const Value scale = formula::within_limit(pow(10, decimals.size()));
    number.value = Value(Real(Rational(number_of(digits + decimals, 10), scale.whole())));
  } else if (digits.starts_with('0') && whole > 7 &&
             digits.find_first_of("89") == std::string::npos) {
    warnings_->add(fmt::format("a leading zero changes nothing: this is read as decimal {}",
                               abbreviate(whole)),
                   current_place(), "For octal or binary digits write the number with 0x or 0b.");
  }
}

void Scanner::scan_exponent(Token& number) {
  const std::size_t sign = peek(1) == '+' || peek(1) == '-' ? 1 : 0;
  if ((peek() != 'e' && peek() != 'E') || !text::is_digit(peek(1 + sign))) return;
  const bool negative = peek(1) == '-';
  number.letters = text::to_utf8(peek());
  at_ += 1 + sign;
  const std::string digits = scan_digits(10);
  number.text += number.letters + (negative ? "-" : "") + digits;
  formula::Work work;
  const Integer exponent = number_of(digits, 10) * (negative ? -1 : 1);
  const Value scale = apply(Operator::Power, Integer(10), exponent, work);
  number.value = apply(Operator::Multiply, number.value, scale, work);
}

void Scanner::scan_suffix(Token& number) {
  const std::size_t gap = peek() == '_' ? 1 : 0;
  std::string word;
  std::size_t length = gap;
  for (; text::is_letter(peek(length)) || text::is_digit(peek(length)); ++length) {
    word += text::to_utf8(peek(length));
  }
  const bool word_goes_on = peek(length) == '_' || peek(length) == '\'' || peek(length) == '[';
  if (word_goes_on || !number.letters.empty() ||
      std::ranges::find(suffixes, text::lower_case(word)) == suffixes.end()) {
    return;
  }
  number.letters = word;
  at_ += length;
}

void Scanner::scan_number() {
  Token number;
  try {
    const bool hex = (looking_at("0x") || looking_at("0X")) && is_digit_in(peek(2), 16);
    const bool binary = (looking_at("0b") || looking_at("0B")) && is_digit_in(peek(2), 2);
    if (hex || binary) {
      at_ += 2;
      const std::string digits = scan_digits(hex ? 16 : 2);
      number.text = (hex ? "0x" : "0b") + text::lower_case(digits);
      number.value = number_of(digits, hex ? 16 : 2);
    } else {
      scan_decimal(number);
      scan_exponent(number);
    }
    number.value = formula::within_limit(number.value);
  } catch (const text::Refusal& refusal) {
    throw refusal.at(current_place());
  }
  scan_suffix(number);
  Token& token = emit(Token::Kind::Literal, number.text);
  token.value = number.value;
  token.letters = number.letters;
}

}  // namespace hashproof::syntax
