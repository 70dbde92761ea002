#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "../document.hpp"

namespace hashproof::interface {

/// Users' text in it cannot steer a terminal.
std::string text_of(std::span<const Block> blocks, bool has_colour = false);

/// The word of a headline.
std::string in_capitals(std::string word);

/// Rows with aligned columns, a line each.
std::string aligned(const Rows& rows);

/// The items with commas, on as many lines as they need.
std::string wrapped(const std::vector<std::string>& items, std::string_view indent = "");

/// "4", or "about 0.7059".
std::string as_decimal(const Rational& value);

/// "4", or "12/17 (about 0.7059)".
std::string with_decimal(const Rational& value);

}  // namespace hashproof::interface
