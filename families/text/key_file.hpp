#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "../key.hpp"
#include "diagnostic.hpp"

namespace hashproof::text {

inline constexpr std::size_t most_keys_in_file = std::size_t{1} << 24;

enum class KeyReading : std::uint8_t {
  Auto,   // integers if every line is one, and otherwise words
  Words,  // words, so that 007 and 7 differ
};

/// One key to a line, in the order of the text: all integers or all words, and at least one.
/// Blank lines and the spaces around a key are dropped. There are no comments and no quoting.
/// `content` is what decode() returns. Refuses a repeated key, naming `origin` and both lines.
/// Cost: linear.
std::vector<Key> parse_keys(std::string_view content, const std::string& origin, Warnings& warnings,
                            KeyReading reading = KeyReading::Auto);

/// The same for a file in any encoding that decode() knows.
std::vector<Key> load_keys(const std::filesystem::path& path, Warnings& warnings,
                           KeyReading reading = KeyReading::Auto);

}  // namespace hashproof::text
