#pragma once

#include <string>
#include <vector>

#include "../command.hpp"

// What the shell and man know of the program comes from the commands' own declarations.
namespace hashproof::cli {

/// What the last of the words could become, one to a line. Nothing where it may be a file.
std::string completions(const std::vector<Command>& commands, std::vector<std::string> words);

/// In roff.
std::string man_page(const std::vector<Command>& commands, std::string_view version);

}  // namespace hashproof::cli
