#pragma once

#include <string>
#include <vector>

#include "../families/key.hpp"
#include "command.hpp"

// For the commands that read a file of keys.
namespace hashproof::cli {

Parameters key_file_parameters();

/// Prints its warnings.
std::vector<Key> read_key_file(const std::string& path, const Arguments& arguments,
                               Console& console);

}  // namespace hashproof::cli
