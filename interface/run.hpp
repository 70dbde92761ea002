#pragma once

#include <string>
#include <vector>

#include "command.hpp"

namespace hashproof::cli {

/// The whole program, given the words after its name. It throws nothing.
Exit run(const std::vector<std::string>& words, Console& console, Observer* observer = nullptr,
         Team* team = nullptr);

/// The last words of a run that did not stop by itself.
void report_interruption(const std::string& reason, const std::vector<std::string>& words,
                         Console& console);

}  // namespace hashproof::cli
