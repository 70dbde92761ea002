#pragma once

#include <string>
#include <vector>

#include "command.hpp"

namespace hashproof::cli {

/// A command with its arguments, or else the help or version that was asked for.
struct Invocation {
  const Command* command = nullptr;
  Arguments arguments = {};
  std::string help = {};
};

/// Throws InvalidInput.
Invocation parse_command_line(const std::vector<Command>& commands,
                              const std::vector<std::string>& words);

}  // namespace hashproof::cli
