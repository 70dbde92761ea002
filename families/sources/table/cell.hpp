#pragma once

#include <string_view>

// What the label of a row or column says.
namespace hashproof {

/// Whether it is h1, h_2, h₄, h_{5} or f(x), as exercises name their functions.
bool names_function(std::string_view cell);

/// Whether it is empty, or what people write above the names of the functions, and so no key.
bool is_corner(std::string_view cell);

/// Whether it is what spreadsheets call a row or column of sums, in some common languages.
bool names_total(std::string_view cell);

}  // namespace hashproof
