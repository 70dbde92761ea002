#include "html_text.hpp"

#include <array>
#include <charconv>
#include <optional>

#include "../../../families/text/unicode.hpp"
#include "../answers/typed.hpp"

namespace hashproof::homework {
namespace {

/// What stands between '&' and ';'.
std::optional<std::string> entity_text(std::string_view name) {
  constexpr auto named =
      std::to_array<std::pair<std::string_view, std::string_view>>({{"amp", "&"},
                                                                    {"lt", "<"},
                                                                    {"gt", ">"},
                                                                    {"quot", "\""},
                                                                    {"apos", "'"},
                                                                    {"nbsp", " "},
                                                                    {"rarr", "→"},
                                                                    {"times", "×"},
                                                                    {"middot", "·"},
                                                                    {"minus", "−"},
                                                                    {"ndash", "–"},
                                                                    {"mdash", "—"},
                                                                    {"asymp", "≈"},
                                                                    {"empty", "∅"},
                                                                    {"dagger", "†"},
                                                                    {"sup2", "²"}});
  for (const auto& [known, character] : named) {
    if (known == name) return std::string(character);
  }
  if (!name.starts_with('#')) return std::nullopt;
  const bool is_hex = name.starts_with("#x") || name.starts_with("#X");
  const std::string digits(name.substr(is_hex ? 2 : 1));
  std::uint32_t code = 0;
  const char* const last = digits.data() + digits.size();
  const auto [end, error] = std::from_chars(digits.data(), last, code, is_hex ? 16 : 10);
  const bool is_character = code > 0 && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
  if (error != std::errc() || end != last || !is_character) return std::nullopt;
  return text::to_utf8(code);
}

class HtmlReader {
 public:
  std::string read(std::string_view html) {
    constexpr std::size_t longest_entity = 10;
    constexpr std::size_t longest_tag = 2000;
    while (!html.empty()) {
      const char c = html[0];
      const std::size_t end = c == '<'   ? html.substr(0, longest_tag).find_first_of("<>", 1)
                              : c == '&' ? html.substr(0, longest_entity).find(';')
                                         : std::string_view::npos;
      const bool is_markup =
          end != std::string_view::npos && html[end] != '<' &&
          (c == '<' ? add_tag(html.substr(1, end - 1)) : add_entity(html.substr(1, end - 1)));
      if (!is_markup) add_character(c);
      html.remove_prefix(is_markup ? end + 1 : 1);
    }
    return std::string(text::trimmed(text_));
  }

 private:
  void add_character(char c) {
    if (is_verbatim_ || (c != ' ' && c != '\n' && c != '\t')) {
      text_ += c;
    } else if (!text_.ends_with(' ') && !text_.ends_with('\n')) {
      text_ += ' ';
    }
  }

  bool add_entity(std::string_view name) {
    const std::optional<std::string> character = entity_text(name);
    if (character) text_ += *character;
    return character.has_value();
  }

  void end_line() {
    if (is_in_row_) {
      add_character(' ');
    } else if (!text_.ends_with('\n')) {
      text_ += '\n';
    }
  }

  bool add_tag(std::string_view tag) {
    const bool closes = tag.starts_with('/');
    tag.remove_prefix(closes ? 1 : 0);
    const std::string name = text::lower_case(tag.substr(0, tag.find_first_of(" \n\t/")));
    if (tag.find("line-through") != std::string_view::npos) return false;
    if (name == "head") {
      if (closes) text_.clear();
    } else if (name == "sup" || name == "sub") {
      text_ += closes ? "}" : name == "sup" ? "^{" : "_{";
    } else if (is_among(name, "td th tr")) {
      add_table_tag(name, closes);
    } else if (is_among(name, "p div br pre h1 h2 h3 h4 h5 h6 ul ol li table blockquote")) {
      add_block_tag(name, closes);
    } else {
      return is_among(name,
                      "!doctype html body meta title span b i u em strong code tt font "
                      "thead tbody colgroup col");
    }
    return true;
  }

  void add_table_tag(const std::string& name, bool closes) {
    if (closes == (name == "tr")) text_ += closes ? " |\n" : " | ";
    is_in_row_ = name != "tr" || !closes;
  }

  void add_block_tag(const std::string& name, bool closes) {
    if (name == "pre") is_verbatim_ = !closes;
    if (name == "ol") item_ = closes ? 0 : 1;
    end_line();
    if (name == "li" && !closes && item_ > 0) text_ += std::to_string(item_++) + ". ";
  }

  std::string text_;
  bool is_verbatim_ = false;
  bool is_in_row_ = false;
  /// The number of the next item, inside a numbered list.
  std::size_t item_ = 0;
};

}  // namespace

std::string html_text(std::string_view html) { return HtmlReader().read(html); }

}  // namespace hashproof::homework
