#include "glyphs.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <string>

#include "../text/unicode.hpp"

namespace hashproof::syntax {
namespace {

struct LookAlike {
  std::u32string_view typed;
  std::u32string_view plain;
};

constexpr std::array<LookAlike, 28> look_alikes = {{
    {U"−‐‑‒–—", U"-"},
    {U"∗×⋅·∙•⨯✕", U"*"},
    {U"÷∕⁄", U"/"},
    {U"ˆ", U"^"},
    {U"≤⩽≦", U"<="},
    {U"≥⩾≧", U">="},
    {U"≠", U"!="},
    {U"≪", U"<<"},
    {U"≫", U">>"},
    {U"≔", U":="},
    {U"…⋯", U"..."},
    {U"‥", U".."},
    {U"’′ʼ´", U"'"},
    {U"″", U"''"},
    {U"“”„", U"\""},
    {U"、", U","},
    {U"∊←", U"∈"},
    {U"\u2329\u3008", U"⟨"},
    {U"\u232A\u3009", U"⟩"},
    {U"→⟶", U"->"},
    {U"⊤", U"T"},
    {U"Σ", U"∑"},
    {U"Π", U"∏"},
    {U"⊻", U"⊕"},
    {U"∣", U"|"},
    {U"。", U"."},
    {U"\u2062", U" "},
    {U"\u0085\u2028\u2029\r", U"\n"},
}};

// Most other decompositions change the meaning: 3½ must not become 31/2.
std::u32string unstyled(char32_t character, Script& script) {
  if (character < 0x80) return {character};
  std::u32string parts = text::decomposition(character);
  switch (utf8proc_get_property(static_cast<utf8proc_int32_t>(character))->decomp_type) {
    case UTF8PROC_DECOMP_TYPE_SUPER: script = Script::Raised; return parts;
    case UTF8PROC_DECOMP_TYPE_SUB: script = Script::Lowered; return parts;
    case UTF8PROC_DECOMP_TYPE_FONT:
    case UTF8PROC_DECOMP_TYPE_WIDE:
    case UTF8PROC_DECOMP_TYPE_SMALL: return parts;
    case UTF8PROC_DECOMP_TYPE_COMPAT:
      if (std::ranges::all_of(parts, text::is_letter)) return parts;
      [[fallthrough]];
    default: return {character};
  }
}

std::u32string plain_form(char32_t character) {
  for (const LookAlike& entry : look_alikes) {
    if (entry.typed.find(character) != std::u32string_view::npos)
      return std::u32string(entry.plain);
  }
  if (text::is_invisible(character)) return {};
  return {character != '\n' && text::is_space(character) ? U' ' : character};
}

}  // namespace

std::vector<Glyph> plain_glyphs(std::string_view text) {
  std::vector<Glyph> glyphs;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t begin = at;
    Script script = Script::Normal;
    for (const char32_t part : unstyled(text::next_character(text, at), script)) {
      for (const char32_t plain : plain_form(part)) glyphs.push_back({plain, script, begin, at});
    }
  }
  return glyphs;
}

}  // namespace hashproof::syntax
