#pragma once

#include <optional>
#include <string_view>

#include "../integer.hpp"

namespace hashproof {

/// A cell read as a whole number.
struct Cell {
  std::optional<Integer> number;
  /// It has no number because 1.000 may be one or a thousand.
  bool ambiguous = false;
};

/// Reads 3, +3, 03, 3.0, 3,0, 3.00E+00 and 0x1F, also in full-width digits.
Cell read_cell(std::string_view cell);

/// Whether it is h1, h_2, h₄, h_{5} or f(x), as exercises name their functions.
bool names_function(std::string_view cell);

/// Whether it is what spreadsheets call a row or column of sums, in some common languages.
bool names_total(std::string_view cell);

}  // namespace hashproof
