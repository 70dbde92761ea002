#pragma once

#include "../command.hpp"

namespace hashproof::cli {

Command probes_command();
Command stress_command();
Command trace_command();

inline std::vector<Command> table_commands() {
  return {trace_command(), probes_command(), stress_command()};
}

}  // namespace hashproof::cli
