#include <fmt/core.h>

#include <algorithm>

#include "../../../families/text/wording.hpp"
#include "homework.hpp"

namespace hashproof::interface {
namespace {

/// Nothing for a file that is there, but cannot be read as marks.
std::optional<homework::MarksFile> stored_marks(const Call& call, const std::string& path) try {
  if (call.files().find(path).size == 0) return homework::MarksFile();
  text::Warnings ignored;
  return homework::parse_marks(text::decode(call.files().read(path), path, ignored), path);
} catch (const InvalidInput&) {
  return std::nullopt;
}

bool is_among_marks(const std::string& path, const Call& call) {
  return std::ranges::any_of(call.all("marks"), [&](const std::string& marks) {
    return call.front_end().replaces(path, marks);
  });
}

}  // namespace

std::vector<homework::HandMark> read_marks(Call& call) {
  std::vector<homework::HandMark> marks;
  for (const std::string& path : call.all("marks")) {
    const homework::MarksFile file = homework::parse_marks(call.read_text(path), path);
    marks.insert(marks.end(), file.marks.begin(), file.marks.end());
  }
  return marks;
}

void protect_marks(const Call& call) {
  if (const auto output = call.find("output")) {
    if (is_among_marks(*output, call) ||
        !stored_marks(call, *output).value_or(homework::MarksFile()).marks.empty())
      throw call.bad_value("output", "That would replace your marks. Name another file.");
  }
  const auto review = call.find("review");
  if (!review) return;
  const std::optional<homework::MarksFile> stored = stored_marks(call, *review);
  const bool is_read = is_among_marks(*review, call);
  if (!stored && is_read) return;  // read_marks() names its fault
  if (!stored)
    throw call.bad_value(
        "review", "That would replace a file that cannot be read as a review. Name another.");
  if (!stored->other_columns.empty()) {
    throw call.bad_value("review", fmt::format("That would lose its column {}. Name another file.",
                                               text::in_quotes(stored->other_columns[0])));
  }
  if (!stored->marks.empty() && !is_read) {
    throw call.bad_value("review", "That would replace your marks. Add " +
                                       text::option("marks", text::shell_word(*review)) +
                                       " to keep them, or name another file.");
  }
}

}  // namespace hashproof::interface
