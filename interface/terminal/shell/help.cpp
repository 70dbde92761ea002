#include <fmt/core.h>

#include "shell.hpp"

// CLI11's own help differs between its versions, and the newer ones break the examples' lines.
namespace hashproof::interface {
namespace {

std::string help_line(const std::string& names, std::string_view help) {
  constexpr std::size_t width = 26;
  if (names.size() < width) return fmt::format("  {:<{}}{}\n", names, width, help);
  return fmt::format("  {}\n  {:<{}}{}\n", names, "", width, help);
}

}  // namespace

std::string usage_of_positionals(const Command& command) {
  std::string usage;
  for (const Parameter& parameter : command.parameters) {
    if (!parameter.is_positional()) continue;
    const bool is_list = parameter.count >= Parameter::Count::Repeated;
    usage += parameter.count == Parameter::Count::One
                 ? fmt::format(" {}", parameter.names)
                 : fmt::format(" [{}{}]", parameter.names, is_list ? "..." : "");
  }
  return usage;
}

std::string program_help(const std::vector<Command>& commands) {
  std::string text =
      "hashproof turns a claim about hashing into a verdict with evidence.\n\n"
      "Usage: hashproof COMMAND ARGUMENTS...\n\nCommands:\n";
  for (const Command& command : commands)
    text += fmt::format("  {:<20}{}\n", command.name, command.summary);
  return text +
         "\nExamples:\n"
         "  hashproof check universal 'carter-wegman where p = 17, m = 6'\n"
         "  hashproof profile '(a*x mod 13) mod 4 where x in [13], a in 1..12'\n"
         "  hashproof check --help\n\n"
         "Exit status: 0 holds, 1 refuted, 2 bad input, 3 undecided.\n";
}

std::string group_help(const std::vector<Command>& commands, const std::string& group) {
  std::string text = fmt::format("Usage: hashproof {} COMMAND ARGUMENTS...\n\nCommands:\n", group);
  for (const Command& command : commands) {
    if (command.name.starts_with(group + " "))
      text += fmt::format("  {:<12}{}\n", command.name.substr(group.size() + 1), command.summary);
  }
  return text +
         fmt::format("\n'hashproof {} COMMAND --help' gives its options and examples.\n", group);
}

std::string command_help(const Command& command) {
  std::string positionals;
  std::string options = help_line("-h,--help", "Print this help message and exit");
  for (const Parameter& parameter : command.parameters) {
    std::string names = parameter.names;
    if (!parameter.value.empty()) names += fmt::format(" {}", parameter.value);
    if (parameter.count == Parameter::Count::Many) names += " ...";
    (parameter.is_positional() ? positionals : options) += help_line(names, parameter.help);
  }
  if (!positionals.empty()) positionals = "Arguments:\n" + positionals + "\n";
  return fmt::format("{}\nUsage: hashproof {} [OPTIONS]{}\n\n{}Options:\n{}\n{}\n", command.summary,
                     command.name, usage_of_positionals(command), positionals, options,
                     command.examples);
}

}  // namespace hashproof::interface
