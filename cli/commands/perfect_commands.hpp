#pragma once

#include "../command.hpp"

namespace hashproof::cli {

Command check_perfect_command();
Command perfect_bounds_command();
Command perfect_build_command();
Command perfect_smallest_command();

inline std::vector<Command> perfect_commands() {
  return {check_perfect_command(), perfect_bounds_command(), perfect_smallest_command(),
          perfect_build_command()};
}

}  // namespace hashproof::cli
