#include "commands.hpp"

namespace hashproof::cli {

Command homework_grade_command() {
  return {"homework grade",
          "Not built yet",
          {},
          "Examples:\n  hashproof homework grade --help",
          [](const Arguments&, Console&) -> Exit {
            throw text::Refusal("this command is not built yet", "Use another.");
          }};
}

}  // namespace hashproof::cli
