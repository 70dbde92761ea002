#include "unicode.hpp"

#include <utf8proc.h>

#include <array>
#include <cstdlib>
#include <memory>

namespace hashproof::text {
namespace {

const utf8proc_uint8_t* bytes_of(const char* text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text);
}

utf8proc_category_t category(char32_t character) {
  return utf8proc_category(static_cast<utf8proc_int32_t>(character));
}

}  // namespace

char32_t next_character(std::string_view text, std::size_t& at) {
  if (static_cast<unsigned char>(text[at]) < 0x80) return static_cast<char32_t>(text[at++]);
  utf8proc_int32_t character = 0;
  const auto length = utf8proc_iterate(bytes_of(&text[at]),
                                       static_cast<utf8proc_ssize_t>(text.size() - at), &character);
  at += length > 0 ? static_cast<std::size_t>(length) : 1;
  return length > 0 ? static_cast<char32_t>(character) : replacement_character;
}

std::string to_utf8(char32_t character) {
  std::array<utf8proc_uint8_t, 4> bytes{};
  const auto length = utf8proc_encode_char(static_cast<utf8proc_int32_t>(character), bytes.data());
  return {bytes.begin(), bytes.begin() + length};
}

bool is_utf8(std::string_view text) {
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t start = at;
    if (next_character(text, at) == replacement_character && at == start + 1) return false;
  }
  return true;
}

std::string composed(std::string_view text) {
  const std::string copy(text);
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> result(
      utf8proc_NFC(bytes_of(copy.c_str())), std::free);
  return result ? std::string(reinterpret_cast<const char*>(result.get())) : copy;
}

std::u32string decomposition(char32_t character) {
  std::array<utf8proc_int32_t, 8> parts{};
  const auto options = static_cast<utf8proc_option_t>(UTF8PROC_DECOMPOSE | UTF8PROC_COMPAT);
  const auto count = utf8proc_decompose_char(static_cast<utf8proc_int32_t>(character), parts.data(),
                                             parts.size(), options, nullptr);
  if (count < 1 || count > std::ssize(parts)) return {character};
  return {parts.begin(), parts.begin() + count};
}

bool is_letter(char32_t character) {
  const auto kind = category(character);
  return kind == UTF8PROC_CATEGORY_LU || kind == UTF8PROC_CATEGORY_LL ||
         kind == UTF8PROC_CATEGORY_LO;
}

bool is_space(char32_t character) {
  if (character < 0x80) return character == ' ' || (character >= '\t' && character <= '\r');
  return category(character) == UTF8PROC_CATEGORY_ZS;
}

bool is_invisible(char32_t character) {
  return character >= 0x80 && category(character) == UTF8PROC_CATEGORY_CF;
}

std::string_view trimmed(std::string_view text) {
  std::size_t begin = text.size();
  std::size_t end = text.size();
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t start = at;
    const char32_t character = next_character(text, at);
    if (is_space(character) || is_invisible(character)) continue;
    begin = std::min(begin, start);
    end = at;
  }
  return text.substr(begin, end - begin);
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return result;
}

std::string case_folded(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; at < text.size();) {
    const auto character = static_cast<utf8proc_int32_t>(next_character(text, at));
    // By way of the capital, so that both forms of a small sigma become one.
    result += to_utf8(static_cast<char32_t>(utf8proc_tolower(utf8proc_toupper(character))));
  }
  return result;
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  for (std::size_t at = 0; at < text.size();) {
    const auto character = static_cast<utf8proc_int32_t>(next_character(text, at));
    width += static_cast<std::size_t>(utf8proc_charwidth(character));
  }
  return width;
}

std::string printable(std::string_view text) {
  std::string result;
  for (std::size_t at = 0; at < text.size();) {
    char32_t character = next_character(text, at);
    if (character == '\t') character = ' ';
    if (character != '\n' && category(character) == UTF8PROC_CATEGORY_CC) {
      character = replacement_character;
    }
    result += to_utf8(character);
  }
  return result;
}

std::string shortened(std::string_view text, std::size_t characters) {
  std::size_t at = 0;
  for (std::size_t i = 0; i < characters && at < text.size(); ++i) next_character(text, at);
  return std::string(text.substr(0, at)) + (at < text.size() ? "..." : "");
}

}  // namespace hashproof::text
