#pragma once

#include <string>
#include <vector>

#include "command.hpp"

namespace hashproof::cli {

/// The whole program, given its arguments without its own name. Errors become messages here.
Exit run(const std::vector<std::string>& words, Console& console);

}  // namespace hashproof::cli
