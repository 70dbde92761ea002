#pragma once

#include "../command.hpp"

namespace hashproof::cli {

inline std::vector<Command> perfect_commands() { return {}; }

}  // namespace hashproof::cli
