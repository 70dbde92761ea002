#pragma once

#include "../command.hpp"

namespace hashproof::cli {

Command check_perfect_command();

inline std::vector<Command> perfect_commands() { return {check_perfect_command()}; }

}  // namespace hashproof::cli
