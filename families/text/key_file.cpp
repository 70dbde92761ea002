#include "key_file.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../first_repeat.hpp"
#include "gperf_file.hpp"
#include "numeral.hpp"
#include "pieces.hpp"
#include "unicode.hpp"
#include "wording.hpp"

namespace hashproof::text {
namespace {

struct Line {
  std::string_view text;
  std::size_t number;
};

std::vector<Line> filled_lines(std::string_view content, const std::string& origin) {
  std::vector<Line> lines;
  for (std::size_t begin = 0, number = 1; begin < content.size(); ++number) {
    const std::string_view text = trimmed(next_line(content, begin));
    if (text.empty()) continue;
    if (lines.size() == most_keys_in_file) {
      throw Refusal(fmt::format("{} is past the limit of {} keys", origin, most_keys_in_file),
                    "Split it into several files.");
    }
    lines.push_back({text, number});
  }
  if (lines.empty())
    throw Refusal(origin + " has no keys", "Write an integer or a word to a line.");
  return lines;
}

std::string quoted_line(const Line& line, const std::string& origin) {
  return fmt::format("{}, line {}: {}", origin, line.number, in_quotes(line.text));
}

/// Also "12", 12; and 1.2E+19, which a spreadsheet makes of integers, and several in a row.
bool resembles_numbers(std::string_view text) {
  return text.find_first_not_of("0123456789+-.,;'\"_ \tE") == std::string_view::npos &&
         text.find_first_of("0123456789") != std::string_view::npos;
}

/// Nothing unless every line is an integer.
std::vector<Key> as_integers(const std::vector<Line>& lines, const std::string& origin,
                             Warnings& warnings) {
  std::vector<Key> keys;
  const Line* ambiguous = nullptr;
  for (const Line& line : lines) {
    WholeNumber cell = read_whole(line.text);
    if (cell.number) {
      keys.push_back({std::move(*cell.number)});
    } else if (cell.is_ambiguous) {
      if (ambiguous == nullptr) ambiguous = &line;
    } else {
      const auto numbers = std::ranges::count_if(lines, [](const Line& each) {
        return resembles_numbers(each.text) || read_whole(each.text).number;
      });
      if (2 * static_cast<std::size_t>(numbers) >= lines.size()) {
        warnings.add(quoted_line(line, origin) + " is no integer, so every line is read as a word",
                     {},
                     "Keep only integers, one to a line, or pass " + option("words") +
                         " if words are meant.");
      }
      return {};
    }
  }
  if (ambiguous != nullptr) {
    throw Refusal(quoted_line(*ambiguous, origin) + " may have decimals or thousands",
                  "Write integers without separators, or pass " + option("words") + ".");
  }
  return keys;
}

std::uint64_t digest(const Key& key) {
  const auto* word = std::get_if<std::string>(&key.value);
  if (word != nullptr) return std::hash<std::string>()(*word);
  const auto& number = std::get<Integer>(key.value);
  return bit_length(number) <= 64 ? wrap64(number) : std::hash<std::string>()(number.to_string());
}

void require_distinct(const std::vector<Key>& keys, const std::vector<Line>& lines,
                      const std::string& origin) {
  const auto repeat = first_repeat(
      keys.size(), [&](std::size_t i) { return digest(keys[i]); },
      [&](std::size_t i, std::size_t j) { return keys[i] == keys[j]; });
  if (!repeat) return;
  const Line& first = lines[repeat->first];
  const Line& again = lines[repeat->again];
  const bool alike = first.text == again.text;
  throw Refusal(
      fmt::format("{}, line {}: the key {} is already on line {}{}", origin, again.number,
                  in_quotes(again.text), first.number, alike ? "" : " as " + in_quotes(first.text)),
      alike ? "List each key once."
            : "List each key once, or pass " + option("words") + " to tell these apart.");
}

std::vector<Key> keys_of_gperf(std::string_view content, const std::string& origin) {
  const std::vector<Keyword> keywords = gperf_keywords(content, origin);
  std::vector<Key> keys;
  std::vector<Line> lines;
  for (const Keyword& keyword : keywords) {
    keys.push_back({keyword.text});
    lines.push_back({keyword.text, keyword.line});
  }
  require_distinct(keys, lines, origin);
  return keys;
}

bool is_gperf(std::string_view content, const std::string& origin, KeyReading reading) {
  if (lower_case(origin).ends_with(".gperf")) return true;
  const GperfSigns signs = signs_of_gperf(content);
  if (signs != GperfSigns::Separator || reading == KeyReading::Words)
    return signs == GperfSigns::Clear;
  throw Refusal(
      origin + " has a line %%, which may divide a gperf file, or be a key",
      "Pass " + option("key-format", "gperf") + " or " + option("key-format", "lines") + ".");
}

}  // namespace

std::vector<Key> parse_keys(std::string_view content, const std::string& origin, Warnings& warnings,
                            KeyReading reading, KeyFormat format) {
  if (format == KeyFormat::Gperf ||
      (format == KeyFormat::Auto && is_gperf(content, origin, reading)))
    return keys_of_gperf(content, origin);
  const std::vector<Line> lines = filled_lines(content, origin);
  std::vector<Key> keys;
  if (reading == KeyReading::Auto) keys = as_integers(lines, origin, warnings);
  if (keys.empty()) {
    keys.reserve(lines.size());
    for (const Line& line : lines) keys.emplace_back().value = std::string(line.text);
  }
  require_distinct(keys, lines, origin);
  return keys;
}

}  // namespace hashproof::text
