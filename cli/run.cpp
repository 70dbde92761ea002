#include "run.hpp"

#include <new>

#include "../families/error.hpp"
#include "command_line.hpp"
#include "commands/commands.hpp"

namespace hashproof::cli {
namespace {

Exit run_command(const Invocation& invocation, Console& console) {
  try {
    return invocation.command->run(invocation.arguments, console);
  } catch (const OutOfReach& error) {
    if (invocation.arguments.has("json")) {
      console.print(Json::report({{"verdict", "undecided"}, {"reason", error.what()}}));
    } else {
      console.headline(Verdict::Undecided, "this is out of reach");
      console.field("work", error.what());
    }
    return Exit::Undecided;
  }
}

}  // namespace

Exit run(const std::vector<std::string>& words, Console& console) {
  try {
    const std::vector<Command> known = commands();
    const Invocation invocation = parse_command_line(known, words);
    Exit exit = Exit::Success;
    if (invocation.command == nullptr) {
      console.print(invocation.help);
    } else {
      exit = run_command(invocation, console);
    }
    if (console.flush()) return exit;
    console.error("the result could not be written\n  Check that the disk has room.");
  } catch (const InvalidInput& error) {
    console.error(error.what());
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
