#include "review.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../families/text/file.hpp"
#include "../../families/text/wording.hpp"
#include "../../proofs/homework/marks/hand_marks.hpp"
#include "../output/output_file.hpp"

namespace hashproof::cli {
namespace {

homework::MarksFile load_marks(const std::string& path, text::Warnings& warnings) {
  return homework::parse_marks(text::decode(text::read_bytes(path), path, warnings), path);
}

/// Nothing for a file that is there, but cannot be read as marks.
std::optional<homework::MarksFile> stored_marks(const std::string& path) try {
  std::error_code unknown;
  if (!std::filesystem::is_regular_file(path, unknown) || std::filesystem::is_empty(path, unknown))
    return homework::MarksFile();
  text::Warnings ignored;
  return load_marks(path, ignored);
} catch (const InvalidInput&) {
  return std::nullopt;
}

bool is_among_marks(const std::string& path, const Arguments& arguments) {
  return std::ranges::any_of(arguments.all("marks"),
                             [&](const std::string& marks) { return is_same_file(path, marks); });
}

}  // namespace

std::vector<homework::HandMark> read_marks(const Arguments& arguments, Console& console) {
  std::vector<homework::HandMark> marks;
  for (const std::string& path : arguments.all("marks")) {
    text::Warnings warnings;
    const homework::MarksFile file = load_marks(path, warnings);
    console.warn(warnings.all());
    marks.insert(marks.end(), file.marks.begin(), file.marks.end());
  }
  return marks;
}

void protect_marks(const Arguments& arguments) {
  if (const auto output = arguments.find("output")) {
    if (is_among_marks(*output, arguments) ||
        !stored_marks(*output).value_or(homework::MarksFile()).marks.empty())
      throw arguments.bad_value("output", "That would replace your marks. Name another file.");
  }
  const auto review = arguments.find("review");
  if (!review) return;
  const std::optional<homework::MarksFile> stored = stored_marks(*review);
  const bool is_read = is_among_marks(*review, arguments);
  if (!stored && is_read) return;  // read_marks() names its fault
  if (!stored)
    throw arguments.bad_value(
        "review", "That would replace a file that cannot be read as a review. Name another.");
  if (!stored->other_columns.empty()) {
    throw arguments.bad_value("review",
                              fmt::format("That would lose its column {}. Name another file.",
                                          text::in_quotes(stored->other_columns[0])));
  }
  if (!stored->marks.empty() && !is_read) {
    throw arguments.bad_value(
        "review",
        fmt::format(
            "That would replace your marks. Add --marks {} to keep them, or name another file.",
            text::shell_word(*review)));
  }
}

std::string review_of(const GradedClass& graded) {
  std::vector<std::string> solutions;
  for (const auto& exercise : graded.exercises) {
    if (!graded.only_hints) solutions.push_back(exercise ? exercise->solution.answer : "");
  }
  return review_csv(graded.sheet, graded.grades, solutions);
}

}  // namespace hashproof::cli
