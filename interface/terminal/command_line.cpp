#include "command_line.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <algorithm>

#include "../../families/text/pieces.hpp"
#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"
#include "../commands/commands.hpp"
#include "shell/shell.hpp"

// CLI11 is slow to compile, so only this file includes it.
namespace hashproof::interface {
namespace {

using text::Refusal;

// Leads a word that is a formula and no option, although it starts with a minus sign.
constexpr char literal_mark = '\x01';

bool asks_for_help(std::string_view word) {
  return word == "--help" || word == "-h" || word == "help";
}

/// Whether the word starts the names of commands, and is none itself.
bool is_group(const std::string& word) {
  return command_in({word}).empty() && !commands_in_group(word).empty();
}

CLI::Option* declare(CLI::App& app, const Parameter& parameter) {
  if (parameter.is_flag()) return app.add_flag(parameter.names)->disable_flag_override();
  CLI::Option* option = app.add_option(parameter.names, CLI::callback_t());
  if (parameter.count == Parameter::Count::Many) option->expected(1, -1)->allow_extra_args();
  option->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  return option;
}

/// The option that is spelt so, as in "-c" or "--bound".
const Parameter* option_named(const Command& command, std::string_view name) {
  for (const Parameter& parameter : command.parameters) {
    if (!parameter.is_positional() && is_listed(text::pieces_of(parameter.names, ','), name))
      return &parameter;
  }
  return nullptr;
}

/// Not "-3" or "-i^2", which are values.
bool looks_like_option(const Command& command, std::string_view word) {
  if (word.starts_with("--"))
    return word.size() == 2 || text::is_letter(static_cast<unsigned char>(word[2]));
  return word == "-h" || (option_named(command, word.substr(0, 2)) != nullptr &&
                          word.find_first_not_of("0123456789", 2) == std::string_view::npos);
}

/// CLI11 would take the next word for a missing value, whatever it is.
void require_values(const Command& command, const std::vector<std::string>& words) {
  for (std::size_t at = 0; at < words.size() && words[at] != "--"; ++at) {
    const bool is_left_empty = words[at].ends_with('=');
    const std::string name = words[at].substr(0, words[at].size() - (is_left_empty ? 1 : 0));
    const Parameter* option = option_named(command, name);
    if (option == nullptr || option->value.empty()) continue;
    const std::string cure = fmt::format("Write {} {}.", name, option->value);
    if (is_left_empty || at + 1 == words.size())
      throw Refusal(name + " has no value", cure).about(option->name());
    const std::string& next = words[++at];
    if (!looks_like_option(command, next)) continue;
    throw Refusal(fmt::format("{} has no value before the option {}", name, text::in_quotes(next)),
                  fmt::format("{} If that is its value, write {}.", cure,
                              text::shell_word(
                                  fmt::format("{}{}{}", name, name.size() > 2 ? "=" : "", next))))
        .about(option->name());
  }
}

std::string unmarked(const std::string& word) {
  return word.starts_with(literal_mark) ? word.substr(1) : word;
}

std::string command_line_of(const Command& command, const std::vector<std::string>& words) {
  std::string line = "hashproof " + std::string(command.name);
  for (auto word = words.begin(); word != words.end(); ++word) {
    const std::string option = word->substr(0, word->find('='));
    if (option == "--html" || option == "--svg" || option == "--junit") {
      if (option == *word && word + 1 != words.end()) ++word;
    } else if (option != "--json") {
      line += " " + text::shell_word(*word);
    }
  }
  return line;
}

std::variant<Request, std::string> parse_arguments(const Command& command,
                                                   std::vector<std::string> words) {
  Request request = {.command = std::string(command.name),
                     .command_line = command_line_of(command, words)};
  require_values(command, words);
  CLI::App app(std::string(command.summary), "hashproof " + std::string(command.name));
  app.allow_extras();
  const auto options = mapped(command.parameters,
                              [&](const Parameter& parameter) { return declare(app, parameter); });

  for (std::string& word : words) {
    const bool is_formula = word.starts_with('-') && !word.starts_with("--") &&
                            word.find_first_of(" (*^") != std::string::npos;
    // CLI11 would also take "[1, 2]" apart, and drop an empty word.
    if (is_formula || word.starts_with('[') || word.empty()) word.insert(0, 1, literal_mark);
  }
  std::ranges::reverse(words);
  try {
    app.parse(words);
  } catch (const CLI::CallForHelp&) {
    return command_help(command);
  } catch (const CLI::ParseError& error) {
    if (app.remaining_size() == 0) throw command.misused(error.what());
  }
  if (app.remaining_size() > 0)
    throw command.unexpected(unmarked(app.remaining()[app.remaining()[0] == "--" ? 1 : 0]));

  for (std::size_t i = 0; i < options.size(); ++i) {
    std::vector<std::string> values = options[i]->results();
    std::ranges::transform(values, values.begin(), unmarked);
    const Parameter& parameter = command.parameters[i];
    if (parameter.is_positional()) {
      request.arguments.insert(request.arguments.end(), values.begin(), values.end());
    } else if (!values.empty()) {
      request.options[parameter.name()] = parameter.is_flag() ? std::vector<std::string>() : values;
    }
  }
  return request;
}

}  // namespace

std::string command_in(const std::vector<std::string>& words) {
  for (std::size_t count = std::min<std::size_t>(words.size(), 2); count > 0; --count) {
    std::string name = count == 1 ? words[0] : fmt::format("{} {}", words[0], words[1]);
    if (std::ranges::count(commands(), name, &Command::name) > 0) return name;
  }
  return "";
}

std::variant<Request, std::string> parse_command_line(const std::vector<std::string>& words) {
  if (words.empty()) throw Refusal("no command is given", "'hashproof --help' lists the commands.");
  std::vector<std::string> rest = words;
  if (rest[0] == "help" && rest.size() > 1) {
    rest.erase(rest.begin());
    rest.emplace_back("--help");
  }
  if (asks_for_help(rest[0])) return program_help(commands());
  const bool is_in_group = rest.size() > 1 && is_group(rest[0]);
  if (is_in_group && asks_for_help(rest[1])) return group_help(commands(), rest[0]);
  if (rest[0] == "--version") return "hashproof " HASHPROOF_VERSION "\n";
  if (rest[0] == "--man") return man_page(commands(), HASHPROOF_VERSION);
  if (rest[0] == "--complete") return completions(commands(), {rest.begin() + 1, rest.end()});
  std::string name = command_in(rest);
  if (name.empty()) name = is_in_group ? rest[0] + " " + rest[1] : rest[0];
  const Command& command = find_command(name);
  return parse_arguments(command, {rest.begin() + (name == rest[0] ? 1 : 2), rest.end()});
}

}  // namespace hashproof::interface
