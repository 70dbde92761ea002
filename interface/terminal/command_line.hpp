#pragma once

#include <string>
#include <variant>
#include <vector>

#include "../run.hpp"

namespace hashproof::interface {

/// A request, or else the help or version that was asked for. Throws InvalidInput.
std::variant<Request, std::string> parse_command_line(const std::vector<std::string>& words);

/// The name of the command that the words start with, or nothing.
std::string command_in(const std::vector<std::string>& words);

}  // namespace hashproof::interface
