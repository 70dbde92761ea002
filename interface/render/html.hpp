#pragma once

#include <string>
#include <string_view>

#include "../document.hpp"

namespace hashproof::interface {

/// The style of a verdict, a status or an outcome: "good", "bad" or "open".
std::string_view tone_of(std::string_view verdict);

/// One self-contained file each, from the document's page and blocks.
std::string html_of(const Document& document, const std::string& command_line);
std::string svg_of(const Document& document);

}  // namespace hashproof::interface
