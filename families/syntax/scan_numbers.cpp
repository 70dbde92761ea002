#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "../formula/operators.hpp"
#include "../numbers/arithmetic.hpp"
#include "../text/numeral.hpp"
#include "../text/unicode.hpp"
#include "scanner.hpp"

namespace hashproof::syntax {
namespace {

using formula::Operator;
using formula::Value;

// Of C, Java and Rust, where a long has 64 bits.
constexpr auto suffixes = std::to_array<std::pair<std::string_view, formula::WordType>>({
    {"u", {32, false}},
    {"l", {64, true}},
    {"ll", {64, true}},
    {"ul", {64, false}},
    {"lu", {64, false}},
    {"ull", {64, false}},
    {"llu", {64, false}},
    {"u8", {8, false}},
    {"u16", {16, false}},
    {"u32", {32, false}},
    {"u64", {64, false}},
    {"u128", {128, false}},
    {"usize", {64, false}},
});

/// Whether a numeral that starts so could take in the character.
bool may_go_on(std::string_view start, char32_t c) {
  if (c == '+' || c == '-') return start.ends_with('e') || start.ends_with('E');
  return c < 0x80 && (text::is_digit(c) || text::is_letter(c) || c == '_' || c == '\'' || c == '.');
}

Value value_of(const Numeral& numeral) {
  formula::Work work;
  const Value scale = apply(Operator::Power, Integer(10), numeral.exponent, work);
  return apply(Operator::Multiply, numeral.digits, scale, work);
}

}  // namespace

void Scanner::scan_suffix(Token& number) {
  const std::size_t gap = peek() == '_' ? 1 : 0;
  std::string word;
  std::size_t length = gap;
  for (; text::is_letter(peek(length)) || text::is_digit(peek(length)); ++length) {
    word += text::to_utf8(peek(length));
  }
  const bool word_goes_on = peek(length) == '_' || peek(length) == '\'' || peek(length) == '[';
  const auto* const suffix = std::ranges::find(suffixes, text::lower_case(word),
                                               [](const auto& entry) { return entry.first; });
  if (word_goes_on || !number.letters.empty() || suffix == suffixes.end()) return;
  number.letters = word;
  number.word = suffix->second;
  if (suffix->first == "u" && number.value > Value(Integer(UINT32_MAX))) number.word.bits = 64;
  at_ += length;
}

void Scanner::scan_number() {
  std::string ahead;
  while (may_go_on(ahead, peek(ahead.size()))) ahead += static_cast<char>(peek(ahead.size()));
  const Numeral numeral = scan_numeral(ahead);
  at_ += numeral.length;
  Token number;
  number.letters = numeral.letter;
  try {
    number.value = value_of(numeral);
  } catch (const text::Refusal& refusal) {
    throw refusal.at(current_place());
  }
  number.may_be_octal = ahead[0] == '0' && numeral.digits > 7 &&
                        ahead.find_first_not_of("01234567_'") >= numeral.length;
  if (number.may_be_octal) {
    warnings_->add(fmt::format("a leading zero changes nothing: this is read as decimal {}",
                               abbreviate(numeral.digits)),
                   current_place(), "For octal or binary digits write the number with 0x or 0b.");
  }
  scan_suffix(number);
  Token& token = emit(Token::Kind::Literal, numeral.plain);
  token.value = number.value;
  token.letters = number.letters;
  token.word = number.word;
  token.may_be_octal = number.may_be_octal;
}

}  // namespace hashproof::syntax
