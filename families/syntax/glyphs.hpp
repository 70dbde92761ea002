#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace hashproof::syntax {

enum class Script : std::uint8_t { Normal, Raised, Lowered };

/// A character in its plainest form, with the bytes of the user's text that it came from.
struct Glyph {
  char32_t character = 0;
  Script script = Script::Normal;
  std::size_t begin = 0;
  std::size_t end = 0;
};

/// Undoes what typesetting did: fonts, ligatures, full-width forms, look-alike signs, odd spaces.
std::vector<Glyph> plain_glyphs(std::string_view text);

}  // namespace hashproof::syntax
