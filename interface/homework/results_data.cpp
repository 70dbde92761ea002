#include <fmt/core.h>

#include <cstdlib>

#include "../../families/text/unicode.hpp"
#include "../../proofs/homework/answers/number.hpp"
#include "../../proofs/homework/class/spreadsheet.hpp"
#include "../output/trace_output.hpp"
#include "results.hpp"

namespace hashproof::cli {
namespace {

using homework::text_cell;

Json count_json(std::size_t count) { return Json::number(static_cast<std::int64_t>(count)); }

Json solution_json(const homework::Solution& solution) {
  Json json = Json::Object{{"answer", solution.answer}, {"steps", solution.steps}};
  if (solution.trace) json.add("trace", trace_json(*solution.trace));
  return json;
}

Json mark_json(const GradedClass& graded, std::size_t index, const homework::Mark& mark) {
  const homework::SheetQuestion& question = graded.sheet.questions[index];
  const homework::Judgement& judgement = mark.judgement;
  Json json = Json::Object{{"question", question.id},
                           {"outcome", to_string(judgement.outcome)},
                           {"points", points_json(mark.points)}};
  json.add("answer", mark.answer).add("feedback", graded.feedback(mark));
  json.add("mistake", judgement.mistake.empty() ? Json() : Json(judgement.mistake));
  if (question.varies()) json.add("text", mark.text);
  if (question.varies() && !graded.only_hints) json.add("solution", solution_json(mark.solution));
  return json;
}

Json summary_json(const GradedClass& graded) {
  Json::Array questions;
  for (const homework::QuestionSummary& summary : graded.grades.questions) {
    Json json = Json::Object{{"question", graded.sheet.questions[questions.size()].id},
                             {"mean", points_json(summary.mean)}};
    for (std::size_t outcome = 0; outcome < summary.outcomes.size(); ++outcome) {
      json.add(std::string(to_string(static_cast<homework::Outcome>(outcome))),
               count_json(summary.outcomes[outcome]));
    }
    Json::Array mistakes;
    for (const homework::Tally& tally : summary.mistakes) {
      mistakes.emplace_back(
          Json::Object{{"mistake", tally.mistake}, {"count", count_json(tally.count)}});
    }
    questions.push_back(json.add("mistakes", mistakes));
  }
  return Json::Object{{"students", count_json(graded.grades.students.size())},
                      {"mean", points_json(graded.grades.mean)},
                      {"questions", questions}};
}

/// Short enough that all of a sheet's stay below PrairieLearn's 1 MB.
std::string platform_feedback(const GradedClass& graded, const homework::Mark& mark) {
  const std::string feedback = graded.feedback(mark);
  return text::printable(text::shortened(feedback.empty() ? "Correct." : feedback,
                                         150'000 / graded.sheet.questions.size()));
}

}  // namespace

Json points_json(const Rational& points) {
  if (points.denominator() == 1) return Json::number(*points.numerator().to_int64());
  return Json::real(std::strtod(homework::decimal_text(points, 6).c_str(), nullptr));
}

Json question_json(const homework::SheetQuestion& question, const homework::Exercise* exercise,
                   bool with_solution) {
  Json json = Json::Object{{"id", question.id},
                           {"kind", question.kind},
                           {"points", points_json(question.points)},
                           {"varies", question.varies()}};
  if (exercise != nullptr) json.add("text", exercise->text);
  if (exercise != nullptr && with_solution) json.add("solution", solution_json(exercise->solution));
  return json;
}

Json grades_json(const GradedClass& graded) {
  Json::Array questions;
  for (const homework::SheetQuestion& question : graded.sheet.questions) {
    questions.push_back(
        question_json(question, graded.exercises[questions.size()].get(), !graded.only_hints));
  }
  Json::Array students;
  Json::Array unreadable;
  for (const homework::GradedStudent& student : graded.grades.students) {
    Json::Array answers;
    for (const homework::Mark& mark : student.marks) {
      if (mark.judgement.outcome == homework::Outcome::Unreadable) {
        unreadable.emplace_back(
            Json::Object{{"student", student.id},
                         {"question", graded.sheet.questions[answers.size()].id},
                         {"reason", mark.judgement.hint}});
      }
      answers.push_back(mark_json(graded, answers.size(), mark));
    }
    students.emplace_back(Json::Object{
        {"id", student.id}, {"score", points_json(student.score)}, {"answers", answers}});
  }
  Json json = Json::report({{"title", graded.sheet.title},
                            {"points", points_json(graded.sheet.points())},
                            {"hints", graded.only_hints}});
  json.add("questions", questions).add("students", students).add("summary", summary_json(graded));
  Json::Array unused;
  for (const auto& [mark, reason] : graded.grades.unused_marks) {
    // With one student, the others' marks are nothing that this one may see.
    if (graded.is_one_named) break;
    unused.emplace_back(
        Json::Object{{"student", mark.student}, {"question", mark.question}, {"reason", reason}});
  }
  json.add("unreadable", unreadable).add("unused_marks", unused).add("notes", graded.grades.notes);
  return json;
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

std::vector<TestSuite> grades_tests(const GradedClass& graded) {
  std::vector<TestSuite> suites;
  for (const homework::GradedStudent& student : graded.grades.students) {
    TestSuite& suite = suites.emplace_back(TestSuite{student.id, {}});
    for (const homework::Mark& mark : student.marks) {
      const homework::SheetQuestion& question = graded.sheet.questions[suite.cases.size()];
      const auto outcome =
          mark.judgement.share == 1                                 ? TestCase::Outcome::Passed
          : mark.judgement.outcome == homework::Outcome::Manual     ? TestCase::Outcome::Skipped
          : mark.judgement.outcome == homework::Outcome::Unreadable ? TestCase::Outcome::Error
                                                                    : TestCase::Outcome::Failed;
      suite.cases.push_back({student.id + " " + question.id, outcome,
                             fmt::format("{}, {} of {}\n{}", to_string(mark.judgement.outcome),
                                         points_text(mark.points), points_text(question.points),
                                         graded.feedback(mark))});
    }
  }
  return suites;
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

}  // namespace hashproof::cli
