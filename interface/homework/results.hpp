#pragma once

#include "../../proofs/homework/grade.hpp"
#include "../output/console.hpp"
#include "../output/junit.hpp"

// A graded class in each of its formats.
namespace hashproof::cli {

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
  std::string next_step() const;
};

/// "4" or "3.43", and the same as a JSON number.
std::string points_text(const Rational& points);
Json points_json(const Rational& points);

/// Its id, kind, points, text and solution. Either of the last two may be left out.
Json question_json(const homework::SheetQuestion& question, const homework::Exercise* exercise,
                   bool with_solution);

void print_grades(const GradedClass& graded, Console& console);
Json grades_json(const GradedClass& graded);
std::string grades_csv(const GradedClass& graded);
std::vector<TestSuite> grades_tests(const GradedClass& graded);

/// These two require: one student.
Json gradescope_json(const GradedClass& graded);
Json prairielearn_json(const GradedClass& graded);

/// What the platforms get where there is no grade. Without a file they would show no cause.
Json gradescope_failure(const std::string& cause);
Json prairielearn_failure(const std::string& cause);

}  // namespace hashproof::cli
