#include <unistd.h>

#include <cstdlib>
#include <iostream>
#include <sstream>

#include "long_runs/monitor.hpp"
#include "ranks/team.hpp"
#include "run.hpp"

namespace {

bool is_terminal(int descriptor) {
  const char* const kind = std::getenv("TERM");
  return isatty(descriptor) == 1 && (kind == nullptr || std::string_view(kind) != "dumb");
}

bool wants_colour() {
  const char* const no_colour = std::getenv("NO_COLOR");
  return is_terminal(STDOUT_FILENO) && (no_colour == nullptr || *no_colour == '\0');
}

}  // namespace

int main(int argc, char** argv) {
  using namespace hashproof::cli;
  const std::vector<std::string> words(argv + 1, argv + argc);
  Console direct(std::cout, std::cerr, wants_colour());
  const std::unique_ptr<hashproof::Team> team = join_team(direct);
  // mpirun gives each rank a terminal, wherever its own output goes.
  if (team != nullptr) direct = Console(std::cout, std::cerr, false);
  const bool is_silent = team != nullptr && team->rank() > 0;

  Monitor::catch_signals();
  const auto give_up = [&](const std::string& reason) {
    if (is_silent) _exit(0);
    if (!reason.empty()) report_interruption(reason, words, direct);
    _exit(static_cast<int>(Exit::Undecided));
  };
  const auto display = is_silent                    ? Monitor::Display::None
                       : is_terminal(STDERR_FILENO) ? Monitor::Display::Terminal
                                                    : Monitor::Display::Log;
  Monitor monitor(std::cerr, display, give_up);

  std::ostringstream unheard;
  Console console = is_silent ? Console(unheard, unheard, false) : direct;
  console.before_output = [&](bool is_result) { monitor.make_way(is_result); };
  const Exit exit = run(words, console, &monitor, team.get());
  return is_silent ? 0 : static_cast<int>(exit);
}
