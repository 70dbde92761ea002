#include "commands.hpp"

namespace hashproof::cli {

Command verify_command() {
  return {"verify",
          "Not built yet",
          {},
          "Examples:\n  hashproof verify --help",
          [](const Arguments&, Console&) -> Exit {
            throw text::Refusal("this command is not built yet", "Use another.");
          }};
}

}  // namespace hashproof::cli
