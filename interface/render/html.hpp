#pragma once

#include <string>
#include <string_view>

#include "../document.hpp"

namespace hashproof::interface {

/// The style of a verdict, a status or an outcome: "good", "bad" or "open".
std::string_view tone_of(std::string_view verdict);

/// For parts.html: prose, which may wrap, apart from lines that are set in columns, which may not.
Json text_parts(std::string_view text);

/// One self-contained file each, from the document's page and blocks.
std::string html_of(const Document& document, const std::string& command_line);
std::string svg_of(const Document& document);

}  // namespace hashproof::interface
