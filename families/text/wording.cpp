#include "wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <sstream>

#include "../numbers/arithmetic.hpp"
#include "pieces.hpp"
#include "unicode.hpp"

namespace hashproof::text {
namespace {

constexpr std::size_t longest_compared = 64;

// Insertions, deletions, replacements and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        cost[i][j] = i + j;
        continue;
      }
      cost[i][j] = std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1,
                             cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost[a.size()][b.size()];
}

}  // namespace

std::optional<std::string> nearest(std::string_view word, const std::vector<std::string>& known) {
  std::optional<std::string> best;
  // A slip leaves most of a word: one letter is no slip for another.
  std::size_t best_distance = ((word.size() + 1) / 3) + 1;
  for (const std::string& name : known) {
    if (std::max(word.size(), name.size()) > longest_compared) continue;
    const std::size_t distance = edit_distance(lower_case(word), lower_case(name));
    if (distance < best_distance) {
      best_distance = distance;
      best = name;
    }
  }
  return best;
}

std::string suggestion(std::string_view word, const std::vector<std::string>& known) {
  const auto name = nearest(word, known);
  return name ? fmt::format("Did you mean '{}'? ", *name) : "";
}

std::string joined(const std::vector<std::string>& items, std::string_view separator) {
  std::string result;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i > 0) result += separator;
    result += items[i];
  }
  return result;
}

std::string listed(std::vector<std::string> items, std::string_view last_word) {
  if (items.size() < 2) return joined(items);
  const std::string last = items.back();
  items.pop_back();
  return fmt::format("{} {} {}", joined(items), last_word, last);
}

std::string listed_first(std::vector<std::string> items, std::size_t most) {
  if (items.size() > most) {
    items[most] = fmt::format("{} more", items.size() - most);
    items.resize(most + 1);
  }
  return listed(std::move(items));
}

std::string counted(const Integer& count, std::string_view noun) {
  return fmt::format("{} {}{}", abbreviate(count), noun, count == 1 ? "" : "s");
}

std::string in_quotes(std::string_view text) { return "'" + shortened(text) + "'"; }

std::string shell_word(std::string_view text) {
  constexpr std::string_view plain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_./,=:+";
  if (!text.empty() && text.find_first_not_of(plain) == std::string_view::npos)
    return std::string(text);
  return "'" + replaced(text, "'", "'\\''") + "'";
}

std::string folded_lines(std::string_view text, std::size_t columns) {
  std::vector<std::string> lines;
  for (const std::string& line : pieces_of(trimmed(text), '\n')) {
    if (line.starts_with("    ") || display_width(line) <= columns) {
      if (!line.empty()) lines.push_back(line);
      continue;
    }
    std::istringstream words(line);
    std::size_t room = 0;
    for (std::string word; words >> word;) {
      const std::size_t width = display_width(word);
      if (width < room) {
        lines.back().append(" ").append(word);
        room -= width + 1;
      } else {
        lines.push_back(word);
        room = columns - std::min(columns, width);
      }
    }
  }
  return joined(lines, "\n");
}

}  // namespace hashproof::text
