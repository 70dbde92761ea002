#include "run.hpp"

#include <algorithm>
#include <new>

#include "../families/error.hpp"
#include "../properties/run/ledger.hpp"
#include "command_line.hpp"
#include "commands/commands.hpp"
#include "deliver.hpp"

namespace hashproof::cli {
namespace {

Result undecided(const std::string& headline, const std::string& reason) {
  return {.exit = Exit::Undecided,
          .json = [=] { return Json::report({{"verdict", "undecided"}, {"reason", reason}}); },
          .text =
              [=](Console& out) {
                out.headline(Verdict::Undecided, headline);
                out.field("work", reason);
              }};
}

Result interrupted(const std::string& reason) {
  return undecided("no verdict was reached", reason);
}

bool shares_work(const Command& command) {
  return std::ranges::count(command.parameters, "--shard", &Parameter::names) > 0;
}

Exit run_command(const Command& command, const Arguments& arguments, Console& console) {
  const bool is_first = arguments.team == nullptr || arguments.team->rank() == 0;
  if (!is_first && !shares_work(command)) return Exit::Success;
  if (is_first) require_writable_outputs(arguments);
  Result result;
  try {
    return command.run(arguments, console);
  } catch (const OutOfReach& error) {
    result = undecided("this is out of reach", error.what());
  } catch (const Interrupted& interruption) {
    result = interrupted(interruption.what());
  }
  return is_first ? deliver(arguments, console, result) : Exit::Success;
}

}  // namespace

void report_interruption(const std::string& reason, const std::vector<std::string>& words,
                         Console& console) try {
  deliver(parse_command_line(commands(), words).arguments, console, interrupted(reason));
  console.flush();
} catch (const InvalidInput& error) {
  console.error(error.what());
}

Exit run(const std::vector<std::string>& words, Console& console, Observer* observer, Team* team) {
  try {
    const std::vector<Command> known = commands();
    Invocation invocation = parse_command_line(known, words);
    invocation.arguments.observer = observer;
    invocation.arguments.team = team;
    Exit exit = Exit::Success;
    if (invocation.command == nullptr) {
      console.print(invocation.help);
    } else {
      exit = run_command(*invocation.command, invocation.arguments, console);
    }
    if (console.flush()) return exit;
    console.error(
        "the result could not be written\n  Check that the disk has room, and that the program "
        "after the pipe reads it all.");
  } catch (const InvalidInput& error) {
    console.error(error.what());
    if (team != nullptr) team->leave(error.what());
  } catch (const std::bad_alloc&) {
    console.error("the machine ran out of memory\n  Pass a --memory that it can give.");
    return Exit::Undecided;
  } catch (const std::exception& error) {
    console.error(std::string("a fault in hashproof itself: ") + error.what() +
                  "\n  No verdict was reached. Please report this command.");
    return Exit::Undecided;
  }
  return Exit::BadInput;
}

}  // namespace hashproof::cli
