#pragma once

#include <string>
#include <vector>

#include "../../commands/options/command.hpp"

// What --help, the shell and man know of the program comes from the commands' own declarations.
namespace hashproof::interface {

/// What the last of the words could become, one to a line. Nothing where it may be a file.
std::string completions(const std::vector<Command>& commands, std::vector<std::string> words);

/// What --help prints.
std::string program_help(const std::vector<Command>& commands);
/// For the first word of several commands, such as "homework".
std::string group_help(const std::vector<Command>& commands, const std::string& group);
std::string command_help(const Command& command);

/// " FAMILY [KEYS...]".
std::string usage_of_positionals(const Command& command);

/// In roff.
std::string man_page(const std::vector<Command>& commands, std::string_view version);

}  // namespace hashproof::interface
