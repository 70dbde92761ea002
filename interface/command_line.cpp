#include "command_line.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>
#include <algorithm>

#include "../families/text/unicode.hpp"
#include "../families/text/wording.hpp"
#include "shell/shell.hpp"

// CLI11 is slow to compile, so only this file includes it.
namespace hashproof::cli {
namespace {

using text::Refusal;

// Leads a word that is a formula and no option, although it starts with a minus sign.
constexpr char literal_mark = '\x01';

bool asks_for_help(std::string_view word) {
  return word == "--help" || word == "-h" || word == "help";
}

/// Whether the word starts the names of commands, and is none itself.
bool is_group(const std::vector<Command>& commands, const std::string& word) {
  return std::ranges::count(commands, word, &Command::name) == 0 &&
         std::ranges::any_of(commands, [&](const Command& command) {
           return command.name.starts_with(word + " ");
         });
}

/// Takes the command's one or two words from the front.
const Command& take_command(const std::vector<Command>& commands, std::vector<std::string>& words) {
  const std::string two = words.size() > 1 ? words[0] + " " + words[1] : words[0];
  std::vector<std::string> names;
  std::vector<std::string> in_group;
  for (const std::string& name : {two, words[0]}) {
    const auto command = std::ranges::find(commands, name, &Command::name);
    if (command == commands.end()) continue;
    words.erase(words.begin(), words.begin() + (name == words[0] ? 1 : 2));
    return *command;
  }
  for (const Command& command : commands) {
    names.emplace_back(command.name);
    if (command.name.starts_with(words[0] + " ")) in_group.push_back("'" + names.back() + "'");
  }
  if (!in_group.empty()) {
    throw Refusal(fmt::format("{} is no command", text::in_quotes(two)),
                  "Write " + text::listed(in_group, "or") + ".");
  }
  throw Refusal(fmt::format("{} is no command", text::in_quotes(words[0])),
                text::suggestion(words[0], names) + "'hashproof --help' lists the commands.");
}

std::string key_of(const Parameter& parameter) {
  const std::string_view last = parameter.names.substr(parameter.names.rfind(',') + 1);
  return std::string(last.substr(last.find_first_not_of('-')));
}

CLI::Option* declare(CLI::App& app, const Parameter& parameter) {
  const std::string names(parameter.names);
  const std::string help(parameter.help);
  if (!parameter.is_positional() && parameter.value.empty())
    return app.add_flag(names, help)->disable_flag_override();
  CLI::Option* option =
      app.add_option(names, CLI::callback_t(), help)->type_name(std::string(parameter.value));
  if (parameter.count == Parameter::Count::Many) option->expected(1, -1)->allow_extra_args();
  option->multi_option_policy(CLI::MultiOptionPolicy::TakeAll);
  return option->required(parameter.is_positional() && parameter.count == Parameter::Count::One);
}

Refusal unexpected(const Command& command, const std::string& word) {
  if (!word.starts_with('-')) {
    return {fmt::format("'{}' does not expect {}", command.name, text::in_quotes(word)),
            "Put a formula in single quotes, so that the shell passes it as one argument."};
  }
  std::vector<std::string> options;
  for (const Parameter& parameter : command.parameters) {
    if (parameter.names.find("--") != std::string_view::npos)
      options.push_back("--" + key_of(parameter));
  }
  return {fmt::format("'{}' has no option {}", command.name, text::in_quotes(word)),
          text::suggestion(word.substr(0, word.find('=')), options) +
              fmt::format("'hashproof {} --help' lists them.", command.name)};
}

/// The option that is spelt so, as in "-c" or "--bound".
const Parameter* option_named(const Command& command, std::string_view name) {
  for (const Parameter& parameter : command.parameters) {
    const std::string_view names = parameter.names;
    if (!parameter.is_positional() &&
        (name == names.substr(0, names.find(',')) || name == names.substr(names.rfind(',') + 1)))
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
    if (is_left_empty || at + 1 == words.size()) throw Refusal(name + " has no value", cure);
    const std::string& next = words[++at];
    if (!looks_like_option(command, next)) continue;
    throw Refusal(fmt::format("{} has no value before the option {}", name, text::in_quotes(next)),
                  fmt::format("{} If that is its value, write {}.", cure,
                              text::shell_word(
                                  fmt::format("{}{}{}", name, name.size() > 2 ? "=" : "", next))));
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

Invocation parse_arguments(const Command& command, std::vector<std::string> words) {
  require_values(command, words);
  CLI::App app(std::string(command.summary), "hashproof " + std::string(command.name));
  app.allow_extras();
  std::vector<CLI::Option*> options;
  options.reserve(command.parameters.size());
  for (const Parameter& parameter : command.parameters) options.push_back(declare(app, parameter));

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
    return {.help = command_help(command)};
  } catch (const CLI::ParseError& error) {
    if (app.remaining_size() == 0) {
      throw Refusal(error.what(),
                    fmt::format("'hashproof {} --help' shows examples.", command.name));
    }
  }
  if (app.remaining_size() > 0)
    throw unexpected(command, unmarked(app.remaining()[app.remaining()[0] == "--" ? 1 : 0]));

  Invocation invocation = {.command = &command};
  for (std::size_t i = 0; i < options.size(); ++i) {
    std::vector<std::string> values = options[i]->results();
    const Parameter& parameter = command.parameters[i];
    if (values.size() > 1 && !parameter.value.empty() &&
        parameter.count < Parameter::Count::Repeated) {
      throw Refusal(fmt::format("{} is given twice", options[i]->get_name()), "Keep one.");
    }
    std::ranges::transform(values, values.begin(), unmarked);
    if (!values.empty()) invocation.arguments.set(key_of(parameter), std::move(values));
  }
  return invocation;
}

}  // namespace

Invocation parse_command_line(const std::vector<Command>& commands,
                              const std::vector<std::string>& words) {
  if (words.empty()) throw Refusal("no command is given", "'hashproof --help' lists the commands.");
  std::vector<std::string> rest = words;
  if (rest[0] == "help" && rest.size() > 1) {
    rest.erase(rest.begin());
    rest.emplace_back("--help");
  }
  if (asks_for_help(rest[0])) return {.help = program_help(commands)};
  if (rest.size() > 1 && asks_for_help(rest[1]) && is_group(commands, rest[0]))
    return {.help = group_help(commands, rest[0])};
  if (rest[0] == "--version") return {.help = "hashproof " HASHPROOF_VERSION "\n"};
  if (rest[0] == "--man") return {.help = man_page(commands, HASHPROOF_VERSION)};
  if (rest[0] == "--complete")
    return {.help = completions(commands, {rest.begin() + 1, rest.end()})};
  const Command& command = take_command(commands, rest);
  Invocation invocation = parse_arguments(command, rest);
  invocation.arguments.command_line = command_line_of(command, rest);
  return invocation;
}

}  // namespace hashproof::cli
