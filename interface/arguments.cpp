#include "arguments.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../families/numbers/arithmetic.hpp"
#include "../families/sources/question.hpp"
#include "../families/text/unicode.hpp"
#include "../families/text/wording.hpp"

namespace hashproof::cli {

std::vector<std::string> Arguments::all(const std::string& name) const {
  return has(name) ? values_.at(name) : std::vector<std::string>();
}

std::optional<std::string> Arguments::find(const std::string& name) const {
  return has(name) ? std::optional(text(name)) : std::nullopt;
}

text::Refusal Arguments::bad_value(const std::string& name, const std::string& cure) const {
  const bool is_positional = name.size() > 1 && name != text::lower_case(name);
  const std::string_view dashes = is_positional ? "" : name.size() == 1 ? "-" : "--";
  return {fmt::format("{}{} cannot be {}", dashes, name, text::in_quotes(text(name))), cure};
}

std::optional<Integer> Arguments::integer(const std::string& name, const Integer& least) const {
  if (!has(name)) return std::nullopt;
  std::optional<Integer> value = read_whole_number(text(name));
  if (!value || *value < least) {
    throw bad_value(name, fmt::format("Give a whole number, {} or more.", least.to_string()));
  }
  return value;
}

std::optional<std::uint64_t> Arguments::number(const std::string& name, std::uint64_t least,
                                               std::uint64_t most) const {
  const std::optional<Integer> value = integer(name, least);
  if (!value) return std::nullopt;
  if (*value > most) throw bad_value(name, fmt::format("The limit is {}.", most));
  return wrap64(*value);
}

std::size_t Arguments::choice(const std::string& name, const std::vector<std::string>& choices,
                              std::size_t otherwise) const {
  if (!has(name)) return otherwise;
  const auto chosen = std::ranges::find(choices, text::lower_case(text(name)));
  if (chosen != choices.end()) return static_cast<std::size_t>(chosen - choices.begin());
  throw bad_value(
      name, text::suggestion(text(name), choices) + "Choose " + text::listed(choices, "or") + ".");
}

}  // namespace hashproof::cli
