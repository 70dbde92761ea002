#pragma once

#include "../../../proofs/homework/grade.hpp"

// A sheet as one student gets it, on paper or in Moodle. The sheet's text stays text in each,
// except that LaTeX sets its mathematics.
namespace hashproof::interface {

struct Variant {
  /// Empty for the one handout of a sheet without variants.
  std::string student;
  std::vector<std::shared_ptr<const homework::Exercise>> exercises;
};

/// With `is_key`, each question is followed by its worked solution.
std::string markdown_handout(const homework::Sheet& sheet, const Variant& variant, bool is_key);
std::string latex_handout(const homework::Sheet& sheet, const Variant& variant, bool is_key);

/// A category for each question, with each of its different variants once. A question whose right
/// answers can be listed is a cloze question, and any other an essay.
std::string moodle_xml(const homework::Sheet& sheet, const std::vector<Variant>& variants);

/// "q1 (4 points)".
std::string question_heading(const homework::SheetQuestion& question);

/// How to write the answer, as in "yes or no." It tells nothing of the solution. Empty for a proof.
std::string answer_form(const homework::SheetQuestion& question,
                        const homework::Exercise& exercise);

bool has_erase(const homework::Exercise& exercise);

struct Paragraph {
  std::vector<std::string> lines;
  /// To be shown as it is, in a fixed width.
  bool is_displayed = false;
};

std::vector<Paragraph> paragraphs_of(const std::string& text);

}  // namespace hashproof::interface
