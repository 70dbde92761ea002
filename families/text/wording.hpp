#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "../integer.hpp"
#include "../lists.hpp"

// The small pieces that messages are made of.
namespace hashproof::text {

/// The known name that `word` is most likely a slip for, if any is close.
std::optional<std::string> nearest(std::string_view word, const std::vector<std::string>& known);

/// "Did you mean 'NAME'? " for the nearest name, or nothing.
std::string suggestion(std::string_view word, const std::vector<std::string>& known);

/// The text of each item: what `text_of` gives, or else its to_string().
template <class Items, class TextOf>
std::vector<std::string> texts(const Items& items, TextOf text_of) {
  return mapped<std::string>(items, text_of);
}
template <class Item>
std::vector<std::string> texts(const std::vector<Item>& items) {
  if constexpr (std::is_integral_v<Item>) {
    return texts(items, [](Item number) { return std::to_string(number); });
  } else {
    return texts(items, &Item::to_string);
  }
}

std::string joined(const std::vector<std::string>& items, std::string_view separator = ", ");

/// "a", "a and b", "a, b and c", with any last word.
std::string listed(std::vector<std::string> items, std::string_view last_word = "and");

/// "a, b and 7 more", for more than `most` items.
std::string listed_first(std::vector<std::string> items, std::size_t most);

/// "1 key", "2 keys".
std::string counted(const Integer& count, std::string_view noun);

/// The user's text in quotes, cut short if it is long.
std::string in_quotes(std::string_view text);

/// The text as one argument of a command, in quotes if a shell needs them.
std::string shell_word(std::string_view text);

/// Breaks the lines that are wider than so many columns and not indented, and drops empty ones.
std::string folded_lines(std::string_view text, std::size_t columns);

}  // namespace hashproof::text
