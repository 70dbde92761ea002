#include <unistd.h>

#include <cstdlib>
#include <iostream>

#include "run.hpp"

int main(int argc, char** argv) {
  const char* const no_colour = std::getenv("NO_COLOR");
  const char* const terminal = std::getenv("TERM");
  const bool colour = isatty(STDOUT_FILENO) == 1 && (no_colour == nullptr || *no_colour == '\0') &&
                      (terminal == nullptr || std::string_view(terminal) != "dumb");
  hashproof::cli::Console console(std::cout, std::cerr, colour);
  return static_cast<int>(hashproof::cli::run({argv + 1, argv + argc}, console));
}
