#include "xml.hpp"

#include <sstream>

#include "../../families/text/unicode.hpp"

namespace hashproof::interface {

std::string xml_safe(std::string_view text) {
  std::string safe;
  for (std::size_t at = 0; at < text.size();) {
    const char32_t c = text::next_character(text, at);
    const bool is_allowed = c == '\t' || c == '\n' || (c >= ' ' && c != 0xFFFE && c != 0xFFFF);
    safe += text::to_utf8(is_allowed ? c : text::replacement_character);
  }
  return safe;
}

std::string xml_escaped(std::string_view text) {
  std::string out;
  for (const char c : xml_safe(text)) {
    switch (c) {
      case '&': out += "&amp;"; break;
      case '<': out += "&lt;"; break;
      case '>': out += "&gt;"; break;
      case '"': out += "&quot;"; break;
      case '\'': out += "&apos;"; break;
      default: out += c;
    }
  }
  return out;
}

std::string xml_text(const pugi::xml_document& document) {
  std::ostringstream out;
  out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  document.save(out, "  ", pugi::format_indent | pugi::format_no_declaration, pugi::encoding_utf8);
  return out.str();
}

}  // namespace hashproof::interface
