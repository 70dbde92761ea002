#include "commands.hpp"

namespace hashproof::cli {

Command prove_command() {
  return {"prove",
          "Not built yet",
          {},
          "Examples:\n  hashproof prove --help",
          [](const Arguments&, Console&) -> Exit {
            throw text::Refusal("this command is not built yet", "Use another.");
          }};
}

}  // namespace hashproof::cli
