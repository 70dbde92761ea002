#include "commands.hpp"

namespace hashproof::cli {

Command homework_generate_command() {
  return {"homework generate",
          "Not built yet",
          {},
          "Examples:\n  hashproof homework generate --help",
          [](const Arguments&, Console&) -> Exit {
            throw text::Refusal("this command is not built yet", "Use another.");
          }};
}

}  // namespace hashproof::cli
