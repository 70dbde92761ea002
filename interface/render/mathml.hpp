#pragma once

#include <string>
#include <string_view>

namespace hashproof::interface {

/// The text as HTML, with each formula between backticks as MathML. All of it is escaped.
std::string with_mathml(std::string_view text);

}  // namespace hashproof::interface
