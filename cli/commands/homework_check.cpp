#include "commands.hpp"

namespace hashproof::cli {

Command homework_check_command() {
  return {"homework check",
          "Not built yet",
          {},
          "Examples:\n  hashproof homework check --help",
          [](const Arguments&, Console&) -> Exit {
            throw text::Refusal("this command is not built yet", "Use another.");
          }};
}

}  // namespace hashproof::cli
