#include <algorithm>
#include <filesystem>
#include <set>
#include <utility>

#include "../../../families/builtins.hpp"
#include "../../../families/text/pieces.hpp"
#include "../../../properties/of_families/claims/event.hpp"
#include "../../../tables/schemes/scheme.hpp"
#include "shell.hpp"

namespace hashproof::interface {
namespace {

using Offers = std::set<std::string>;

Offers split(std::string_view list, char separator) {
  const std::vector<std::string> parts = text::pieces_of(list, separator);
  return {parts.begin(), parts.end()};
}

template <class Entries>
Offers names_in(const Entries& entries) {
  Offers names;
  for (const auto& entry : entries) names.emplace(entry.name);
  return names;
}

bool starts_a_file(const std::string& typed) {
  std::error_code unknown;
  const std::filesystem::directory_iterator here(".", unknown);
  return std::any_of(begin(here), end(here), [&](const auto& entry) {
    return entry.path().filename().string().starts_with(typed);
  });
}

Offers values_of(const Parameter& parameter, const std::string& typed) {
  if (parameter.names == "PROPERTY") return names_in(properties());
  if (parameter.names == "SCHEME") return names_in(tables::schemes());
  if (parameter.names == "FAMILY" && (typed.empty() || !starts_a_file(typed)))
    return names_in(builtins());
  return parameter.value.find('|') != std::string_view::npos ? split(parameter.value, '|')
                                                             : Offers();
}

Offers after_command(const Command& command, const std::vector<std::string>& words,
                     const std::string& typed) {
  std::size_t positionals = 0;
  const Parameter* awaited = nullptr;
  for (const std::string& word : words) {
    if (std::exchange(awaited, nullptr) != nullptr) continue;
    if (!word.starts_with('-')) ++positionals;
    for (const Parameter& parameter : command.parameters) {
      if (!parameter.value.empty() && split(parameter.names, ',').contains(word))
        awaited = &parameter;
    }
  }
  if (awaited != nullptr) return values_of(*awaited, typed);
  Offers options = {"--help"};
  for (const Parameter& parameter : command.parameters) {
    if (!parameter.is_positional()) {
      options.merge(split(parameter.names, ','));
    } else if (!typed.starts_with('-') && positionals-- == 0) {
      return values_of(parameter, typed);
    }
  }
  return typed.starts_with('-') ? options : Offers();
}

}  // namespace

std::string completions(const std::vector<Command>& commands, std::vector<std::string> words) {
  const std::string typed = words.empty() ? "" : words.back();
  if (!words.empty()) words.pop_back();
  Offers offers = words.empty() ? Offers{"--help", "--version"} : Offers();
  const Command* chosen = nullptr;
  for (const Command& command : commands) {
    const std::string first(command.name.substr(0, command.name.find(' ')));
    const std::string second(command.name.substr(std::min(first.size() + 1, command.name.size())));
    if (words.empty()) offers.insert(first);
    if (words.empty() || words[0] != first) continue;
    if (words.size() == 1 && !second.empty()) offers.insert(second);
    if (second.empty() ? chosen == nullptr : words.size() > 1 && words[1] == second)
      chosen = &command;
  }
  if (chosen != nullptr) {
    words.erase(words.begin(), words.begin() + 1 + std::ranges::count(chosen->name, ' '));
    offers.merge(after_command(*chosen, words, typed));
  }
  std::string lines;
  for (const std::string& offer : offers) {
    if (offer.starts_with(typed)) lines += offer + "\n";
  }
  return lines;
}

}  // namespace hashproof::interface
