#include <unistd.h>

#include <cstdlib>
#include <iostream>
#include <optional>
#include <sstream>
#include "progress.hpp"
#include "ranks/team.hpp"
#include "terminal.hpp"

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
  using namespace hashproof::interface;
  using Display = ProgressReporter::Display;
  const std::unique_ptr<hashproof::Team> team = join_team(std::cerr);
  const bool is_silent = team != nullptr && team->rank() > 0;
  std::ostringstream unheard;
  const std::vector<std::string> words(argv + 1, argv + argc);
  // mpirun gives each rank a terminal, wherever its own output goes.
  const bool has_colour = team == nullptr && wants_colour();

  ProgressReporter::catch_signals();
  std::optional<Terminal> terminal;
  const Display display = is_silent                    ? Display::None
                          : is_terminal(STDERR_FILENO) ? Display::Terminal
                                                       : Display::Log;
  ProgressReporter progress(std::cerr, display, [&](const std::string& reason) {
    if (is_silent) _exit(0);
    if (!reason.empty() && terminal) terminal->give_up(reason);
    _exit(static_cast<int>(Status::Undecided));
  });
  terminal.emplace(words, is_silent ? unheard : std::cout, is_silent ? unheard : std::cerr,
                   Terminal::Settings{has_colour, &progress, team.get(),
                                      [&](bool is_result) { progress.make_way(is_result); }});
  const Status status = terminal->run();
  return is_silent ? 0 : static_cast<int>(status);
}
