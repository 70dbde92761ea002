#pragma once

#include <fmt/core.h>

#include <string>
#include <string_view>

namespace hashproof {

/// A new line with an indented label and its text, whose further lines are aligned with the first.
/// Nothing if there is no text.
inline std::string field(std::string_view label, std::string_view text) {
  if (text.empty()) return "";
  std::string lines = fmt::format("\n  {:<10} ", label);
  for (const char c : text) lines += c == '\n' ? fmt::format("\n{:13}", "") : std::string(1, c);
  return lines;
}

}  // namespace hashproof
