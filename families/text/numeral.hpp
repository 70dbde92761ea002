#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "../integer.hpp"

// How numbers are written, in formulas, options, files, operations and answers alike.
namespace hashproof {

/// 17, 0x1F, 0b101, 1_000, 1'000, 2.5, .5 or 1e9. Its value is digits * 10^exponent.
struct Numeral {
  /// The characters that it takes. 0 if the text starts with no numeral.
  std::size_t length = 0;
  Integer digits;
  Integer exponent;
  /// Without separators and leading zeros.
  std::string plain;
  /// The e or E before an exponent.
  std::string letter;
};

/// The longest numeral at the start of the text.
Numeral scan_numeral(std::string_view text);

struct WholeNumber {
  std::optional<Integer> number;
  /// It has no number because 1.000 may be one or a thousand.
  bool is_ambiguous = false;
};

/// A text that is nothing but a numeral with a whole value, after any sign. It may be in full-width
/// digits, and as spreadsheets write it: 3,0 or 3.00E+00.
WholeNumber read_whole(std::string_view text);

}  // namespace hashproof
