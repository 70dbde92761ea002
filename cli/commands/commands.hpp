#pragma once

#include "../command.hpp"
#include "perfect_commands.hpp"
#include "table_commands.hpp"

// Each command is defined in the file of its name.
namespace hashproof::cli {

Command check_command();
Command avalanche_command();
Command collide_command();
Command distribution_command();
Command expect_command();
Command list_command();
Command profile_command();
Command sweep_command();

/// In the order of --help.
inline std::vector<Command> commands() {
  std::vector<Command> all = {check_command(),  profile_command(),   expect_command(),
                              sweep_command(),  avalanche_command(), distribution_command(),
                              collide_command()};
  for (const Command& command : table_commands()) all.push_back(command);
  for (const Command& command : perfect_commands()) all.push_back(command);
  all.push_back(list_command());
  return all;
}

}  // namespace hashproof::cli
