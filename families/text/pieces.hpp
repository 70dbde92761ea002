#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

// Cuts text apart, byte by byte.
namespace hashproof::text {

inline bool is_any_at(std::string_view text, std::size_t at, std::string_view signs) {
  return at < text.size() && signs.find(text[at]) != std::string_view::npos;
}

/// How many decimal digits stand there in a row.
inline std::size_t digits_at(std::string_view text, std::size_t at) {
  return std::min(text.find_first_not_of("0123456789", at), text.size()) - at;
}

/// With a backslash before each of the signs.
inline std::string backslashed(std::string_view text, std::string_view signs) {
  std::string result;
  for (const char c : text)
    result.append(signs.find(c) != std::string_view::npos ? 1 : 0, '\\') += c;
  return result;
}

/// With the empty pieces.
inline std::vector<std::string> pieces_of(std::string_view text, char separator) {
  std::vector<std::string> pieces;
  for (std::size_t begin = 0; begin <= text.size(); begin += pieces.back().size() + 1)
    pieces.emplace_back(text.substr(begin, text.find(separator, begin) - begin));
  return pieces;
}

/// The line that starts at `at`, which moves to the next.
inline std::string_view next_line(std::string_view text, std::size_t& at) {
  const std::string_view line = text.substr(at, text.find('\n', at) - at);
  at = std::min(at + line.size() + 1, text.size());
  return line;
}

inline std::string first_line(const std::string& text) { return text.substr(0, text.find('\n')); }

inline std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (std::size_t at = text.find(from); at != std::string_view::npos; at = text.find(from)) {
    result.append(text.substr(0, at)).append(to);
    text.remove_prefix(at + from.size());
  }
  return result.append(text);
}

}  // namespace hashproof::text
