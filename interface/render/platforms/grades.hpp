#pragma once

#include "../../../proofs/homework/grade.hpp"
#include "../../document.hpp"

// A graded class in the formats of spreadsheets and platforms.
namespace hashproof::interface {

struct GradedClass {
  const homework::Sheet& sheet;
  /// For each question, or null if it varies.
  std::vector<std::shared_ptr<const homework::Exercise>> exercises;
  homework::Grades grades;
  /// No solution may show.
  bool only_hints = false;
  bool with_feedback = false;
  bool is_one_named = false;
  /// The review file that was written, if any.
  std::string review = {};

  std::string feedback(const homework::Mark& mark) const;
  /// How many answers have no points until the teacher marks them, and how to do that.
  std::size_t waiting() const;
  text::Phrase next_step() const;
};

/// "4" or "3.43", and the same as a JSON number.
std::string points_text(const Rational& points);
Json points_json(const Rational& points);

std::string grades_csv(const GradedClass& graded);

/// These two require: one student.
Json gradescope_json(const GradedClass& graded);
Json prairielearn_json(const GradedClass& graded);

/// What the platforms get where there is no grade. Without a file they would show no cause.
Json gradescope_failure(const std::string& cause);
Json prairielearn_failure(const std::string& cause);

}  // namespace hashproof::interface
