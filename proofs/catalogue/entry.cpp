#include "entry.hpp"

#include <array>
#include "../../families/text/wording.hpp"

namespace hashproof::catalogue {

std::string_view to_string(Status status) {
  return std::array{"confirmed", "refuted", "open"}[static_cast<std::size_t>(status)];
}

std::string_view to_string(Evidence evidence) {
  return std::array{"exact", "band", "simulation"}[static_cast<std::size_t>(evidence)];
}

Status Entry::expected() const {
  if (is_open) return Status::Open;
  return repair.empty() ? Status::Confirmed : Status::Refuted;
}

std::string Entry::repaired_statement() const {
  return text::joined(text::texts(repair, &Check::claim), " ");
}

}  // namespace hashproof::catalogue
