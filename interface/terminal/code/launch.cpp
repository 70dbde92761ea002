#include "launch.hpp"

#include "../../../families/text/pieces.hpp"
#include "../../../properties/of_tables/process/process.hpp"
#include "../../../properties/run/meter.hpp"

namespace hashproof::interface {

std::string Launch::shown(std::string_view messages, bool from_start) const {
  std::string all(messages);
  for (const auto& [scratch, known] : renamed) all = text::replaced(all, scratch, known);
  const std::string lines =
      process::some_lines(all, from_start ? process::Keep::First : process::Keep::Last);
  return lines.empty() ? "" : text::replaced(lines, "\n", "\n  ") + "\n  ";
}

void Launch::keep_waiting() const { Meter(observer, "waiting for " + title).advance(0); }

}  // namespace hashproof::interface
