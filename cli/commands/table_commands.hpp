#pragma once

#include "../command.hpp"

namespace hashproof::cli {

inline std::vector<Command> table_commands() { return {}; }

}  // namespace hashproof::cli
