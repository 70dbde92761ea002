#pragma once

#include <pugixml.hpp>
#include <string>
#include <string_view>

namespace hashproof::interface {

/// Puts U+FFFD for the characters that XML cannot hold even when escaped. pugixml does the rest.
std::string xml_safe(std::string_view text);

/// The same, escaped for markup that is written as text.
std::string xml_escaped(std::string_view text);

/// Indented, in UTF-8, with its declaration.
std::string xml_text(const pugi::xml_document& document);

}  // namespace hashproof::interface
