#include "grades.hpp"

#include <cstdlib>

#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../proofs/homework/answers/number.hpp"
#include "../../../proofs/homework/class/spreadsheet.hpp"

namespace hashproof::interface {
namespace {

using homework::text_cell;

/// Short enough that all of a sheet's stay below PrairieLearn's 1 MB.
std::string platform_feedback(const GradedClass& graded, const homework::Mark& mark) {
  const std::string feedback = graded.feedback(mark);
  return text::printable(text::shortened(feedback.empty() ? "Correct." : feedback,
                                         150'000 / graded.sheet.questions.size()));
}

}  // namespace

std::string GradedClass::feedback(const homework::Mark& mark) const {
  const homework::Judgement& judgement = mark.judgement;
  std::string text = only_hints || judgement.detail.empty()
                         ? judgement.hint
                         : judgement.hint + " " + judgement.detail;
  if (!mark.comment.empty()) text += (text.empty() ? "" : " ") + mark.comment;
  return text.empty() && judgement.outcome == homework::Outcome::Marked ? "The teacher marked this."
                                                                        : text;
}

std::size_t GradedClass::waiting() const {
  return grades.count(homework::Outcome::Unreadable) + grades.count(homework::Outcome::Manual);
}

text::Phrase GradedClass::next_step() const {
  if (review.empty()) return text::option("review", "FILE.csv") + " writes a file to fill in";
  const std::string file = text::shell_word(review);
  return "fill in the points in " + file + ", and pass " + text::option("marks", file);
}

std::string points_text(const Rational& points) { return homework::short_decimal_text(points, 2); }

Json points_json(const Rational& points) {
  if (points.denominator() == 1) return Json::number(*points.numerator().to_int64());
  return Json::real(std::strtod(homework::decimal_text(points, 6).c_str(), nullptr));
}

std::string grades_csv(const GradedClass& graded) {
  std::string csv = "student,score";
  for (const char* part : {"", " outcome", " feedback"}) {
    for (const homework::SheetQuestion& question : graded.sheet.questions)
      csv += "," + text_cell(question.id + part);
  }
  csv += ",schema\n";
  for (const homework::GradedStudent& student : graded.grades.students) {
    csv += text_cell(student.id) + "," + points_text(student.score);
    for (const homework::Mark& mark : student.marks) csv += "," + points_text(mark.points);
    for (const homework::Mark& mark : student.marks)
      csv.append(",").append(to_string(mark.judgement.outcome));
    for (const homework::Mark& mark : student.marks) csv += "," + text_cell(graded.feedback(mark));
    csv += ",1\n";
  }
  return csv;
}

Json gradescope_json(const GradedClass& graded) {
  const homework::GradedStudent& student = graded.grades.students[0];
  Json::Array tests;
  for (const homework::Mark& mark : student.marks) {
    const homework::SheetQuestion& question = graded.sheet.questions[tests.size()];
    Json test = Json::Object{{"name", question.id},
                             {"score", points_json(mark.points)},
                             {"max_score", points_json(question.points)}};
    if (mark.judgement.outcome != homework::Outcome::Manual)
      test.add("status", mark.judgement.share == 1 ? "passed" : "failed");
    test.add("output", platform_feedback(graded, mark));
    tests.push_back(
        test.add("output_format", "text").add("name_format", "text").add("visibility", "visible"));
  }
  std::string output = graded.sheet.title +
                       (graded.sheet.varies() ? ", graded as the variant of " + student.id : "");
  for (const std::string& note : graded.grades.notes) output += "\n" + note;
  // Without output_format, Gradescope takes the output for HTML.
  Json json = Json::Object{{"score", points_json(student.score)},
                           {"output", text::shortened(output, 10'000)},
                           {"output_format", "text"}};
  return json.add("tests", tests).add("extra_data", Json::report({}));
}

Json gradescope_failure(const std::string& cause) {
  return Json::Object{{"score", Json::number(0)},
                      {"output", "This could not be graded, so tell your teacher: " + cause},
                      {"output_format", "text"},
                      {"tests", Json::Array()},
                      {"extra_data", Json::report({})}};
}

Json prairielearn_failure(const std::string& cause) {
  const std::vector<std::string> errors = {"This could not be graded, so tell your teacher: " +
                                           cause};
  return Json::report({{"gradable", false}, {"format_errors", errors}});
}

Json prairielearn_json(const GradedClass& graded) {
  const homework::GradedStudent& student = graded.grades.students[0];
  Json::Array tests;
  std::vector<std::string> errors;
  for (const homework::Mark& mark : student.marks) {
    const homework::SheetQuestion& question = graded.sheet.questions[tests.size()];
    if (mark.judgement.outcome == homework::Outcome::Unreadable)
      errors.push_back(question.id + ": " + platform_feedback(graded, mark));
    Json test = Json::Object{{"name", question.id},
                             {"points", points_json(mark.points)},
                             {"max_points", points_json(question.points)}};
    tests.push_back(test.add("message", platform_feedback(graded, mark)));
  }
  // This costs no attempt, so it must not tell which of the other answers are right.
  if (!errors.empty()) return Json::report({{"gradable", false}, {"format_errors", errors}});
  const Rational total = graded.sheet.points();
  return Json::report({{"gradable", true},
                       {"score", points_json(total == 0 ? 1 : student.score / total)},
                       {"tests", tests}});
}

}  // namespace hashproof::interface
