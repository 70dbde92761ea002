#pragma once

#include <cstddef>
#include <cstdint>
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

enum class KeyFormat : std::uint8_t {
  Auto,   // gperf's if the name ends in .gperf or the text is clearly one, and otherwise lines
  Lines,  // a key on each, without comments or quoting; blank lines and outer spaces are dropped
  Gperf,  // its keywords, which are always words
};

/// The keys in the order of the text: all integers or all words, and at least one. `content` is
/// what decode() returns. Refuses a repeated key, naming `origin` and both lines, and a text that
/// can be read in both formats. Cost: linear.
std::vector<Key> parse_keys(std::string_view content, const std::string& origin, Warnings& warnings,
                            KeyReading reading = KeyReading::Auto,
                            KeyFormat format = KeyFormat::Auto);

}  // namespace hashproof::text
