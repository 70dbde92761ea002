#include <utility>

#include "../../../families/text/diagnostic.hpp"
#include "program.hpp"

namespace hashproof::program {
namespace {

/// Appends the text in the quotes that open at `at`, and moves to the closing one, if there is one.
bool take_quoted(std::string_view command, std::size_t& at, std::string& word) {
  const char quote = command[at];
  for (++at; at < command.size() && command[at] != quote; ++at) {
    const bool escapes = quote == '"' && command[at] == '\\' && at + 1 < command.size() &&
                         std::string_view("$`\"\\\n").find(command[at + 1]) != std::string::npos;
    if (escapes && command[++at] == '\n') continue;
    word += command[at];
  }
  return at < command.size();
}

}  // namespace

std::vector<std::string> split_command(const std::string& command, const text::Phrase& origin) {
  const auto place = [&](std::size_t at) {
    return text::Place{std::make_shared<text::Document>(text::Document{origin, command}), at,
                       at + 1};
  };
  std::vector<std::string> words;
  bool is_in_word = false;
  for (std::size_t at = 0; at < command.size(); ++at) {
    const char c = command[at];
    if (c == ' ' || c == '\t' || c == '\n' || c == '\r') {
      is_in_word = false;
      continue;
    }
    if (command.compare(at, 2, "\\\n") == 0) {
      ++at;
      continue;
    }
    if (!is_in_word && std::string_view("|&;<>").find(c) != std::string_view::npos) {
      throw text::Refusal("a shell would act on this sign, but no shell runs the command",
                          place(at),
                          "For a shell, write sh -c '...'. For a word, put it in quotes.");
    }
    if (!std::exchange(is_in_word, true)) words.emplace_back();
    if (c == '\'' || c == '"') {
      if (const std::size_t open = at; !take_quoted(command, at, words.back())) {
        throw text::Refusal("this quote is never closed", place(open),
                            "Close it, or put a backslash before it.");
      }
    } else {
      words.back() += c == '\\' && at + 1 < command.size() ? command[++at] : c;
    }
  }
  if (words.empty()) {
    throw text::Refusal(origin + " names no command", "Give one, such as 'python3 table.py'.");
  }
  return words;
}

}  // namespace hashproof::program
