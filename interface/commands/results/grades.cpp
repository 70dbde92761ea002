#include "grades.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "trace.hpp"

namespace hashproof::interface {
namespace {

using homework::GradedStudent;
using homework::Mark;
using homework::Outcome;

Json solution_json(const homework::Solution& solution) {
  Json json = Json::Object{{"answer", solution.answer}, {"steps", solution.steps}};
  if (solution.trace)
    json.add("trace", Json::report(trace_document(*solution.trace, true).data.fields()));
  return json;
}

Json mark_json(const GradedClass& graded, std::size_t index, const Mark& mark) {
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

void show_student(const GradedClass& graded, const GradedStudent& student, Document& out) {
  out.paragraph(fmt::format("{}: {} of {} points\n", student.id, points_text(student.score),
                            points_text(graded.sheet.points())));
  for (std::size_t index = 0; index < student.marks.size(); ++index) {
    const Mark& mark = student.marks[index];
    const std::string feedback =
        mark.judgement.outcome == Outcome::Blank ? "" : graded.feedback(mark);
    out.field(
        graded.sheet.questions[index].id,
        fmt::format("{}, {} of {}{}", to_string(mark.judgement.outcome), points_text(mark.points),
                    points_text(graded.sheet.questions[index].points),
                    feedback.empty() ? "" : "\n" + text::folded_lines(feedback, 84)));
  }
}

std::string score_cell(const Mark& mark) {
  if (mark.waits()) return "?";
  const Outcome outcome = mark.judgement.outcome;
  if (outcome == Outcome::Blank) return "-";
  return points_text(mark.points) + (outcome == Outcome::Convention ? "*"
                                     : outcome == Outcome::Marked   ? "!"
                                                                    : "");
}

TestCase mark_test(const GradedClass& graded, const GradedStudent& student, std::size_t index) {
  const homework::SheetQuestion& question = graded.sheet.questions[index];
  const Mark& mark = student.marks[index];
  const Outcome outcome = mark.judgement.outcome;
  return {student.id + " " + question.id,
          mark.judgement.share == 1        ? TestCase::Outcome::Passed
          : outcome == Outcome::Manual     ? TestCase::Outcome::Skipped
          : outcome == Outcome::Unreadable ? TestCase::Outcome::Error
                                           : TestCase::Outcome::Failed,
          fmt::format("{}, {} of {}\n{}", to_string(outcome), points_text(mark.points),
                      points_text(question.points), graded.feedback(mark))};
}

void add_students(const GradedClass& graded, Document& out) {
  Rows rows = {{"student"}};
  for (const homework::SheetQuestion& question : graded.sheet.questions)
    rows[0].push_back(question.id);
  rows[0].emplace_back("score");
  Json::Array students;
  for (const GradedStudent& student : graded.grades.students) {
    rows.push_back({text::shortened(student.id, 40)});
    out.tests.push_back({student.id, {}});
    Json::Array answers;
    for (std::size_t index = 0; index < student.marks.size(); ++index) {
      rows.back().push_back(score_cell(student.marks[index]));
      answers.push_back(mark_json(graded, index, student.marks[index]));
      out.tests.back().cases.push_back(mark_test(graded, student, index));
    }
    rows.back().push_back(points_text(student.score));
    students.emplace_back(Json::Object{{"id", student.id}, {"score", points_json(student.score)}})
        .add("answers", std::move(answers));
  }
  out.add("students", std::move(students));
  out.table(std::move(rows));
  out.paragraph(
      fmt::format("  (- blank, ? {}, * right under another course's rule{})\n",
                  graded.grades.count(Outcome::Manual) > 0 ? "for you to mark" : "unreadable",
                  graded.grades.count(Outcome::Marked) > 0 ? ", ! your mark" : ""));
}

void add_summary(const GradedClass& graded, Document& out) {
  Rows rows = {{"question", "mean", "correct", "convention", "wrong", "blank", "unreadable"}};
  // The last two outcomes get their columns only where they occur.
  std::vector<std::size_t> shown = {0, 1, 2, 3, 4};
  for (const auto outcome : {Outcome::Manual, Outcome::Marked}) {
    if (graded.grades.count(outcome) == 0) continue;
    shown.push_back(static_cast<std::size_t>(outcome));
    rows[0].emplace_back(to_string(outcome));
  }
  Rows mistakes;
  std::vector<std::size_t> counts;
  Json::Array questions;
  for (std::size_t index = 0; index < graded.sheet.questions.size(); ++index) {
    const homework::SheetQuestion& question = graded.sheet.questions[index];
    const homework::QuestionSummary& summary = graded.grades.questions[index];
    rows.push_back(
        {question.id, points_text(summary.mean) + " of " + points_text(question.points)});
    for (const std::size_t outcome : shown)
      rows.back().push_back(std::to_string(summary.outcomes[outcome]));
    Json json = Json::Object{{"question", question.id}, {"mean", points_json(summary.mean)}};
    for (std::size_t outcome = 0; outcome < summary.outcomes.size(); ++outcome)
      json.add(std::string(to_string(static_cast<Outcome>(outcome))),
               Json::number(summary.outcomes[outcome]));
    Json::Array tallies;
    for (const homework::Tally& tally : summary.mistakes) {
      tallies.emplace_back(
          Json::Object{{"mistake", tally.mistake}, {"count", Json::number(tally.count)}});
      const auto place = std::ranges::upper_bound(counts, tally.count, std::greater());
      mistakes.insert(mistakes.begin() + (place - counts.begin()),
                      {std::to_string(tally.count), question.id, tally.mistake});
      counts.insert(place, tally.count);
    }
    questions.push_back(json.add("mistakes", tallies));
  }
  out.add("summary", Json::Object{{"students", Json::number(graded.grades.students.size())},
                                  {"mean", points_json(graded.grades.mean)},
                                  {"questions", questions}});
  out.paragraph("\n");
  out.table(rows);
  if (mistakes.empty()) return;
  out.paragraph("\nThe most common mistakes and other rules:\n");
  out.table(mistakes);
}

void add_unreadable(const GradedClass& graded, Document& out) {
  Rows rows;
  Json::Array listed;
  for (const GradedStudent& student : graded.grades.students) {
    for (std::size_t index = 0; index < student.marks.size(); ++index) {
      const Mark& mark = student.marks[index];
      if (mark.judgement.outcome != Outcome::Unreadable) continue;
      listed.emplace_back(Json::Object{{"student", student.id},
                                       {"question", graded.sheet.questions[index].id},
                                       {"reason", mark.judgement.hint}});
      rows.push_back({text::shortened(student.id, 40), graded.sheet.questions[index].id,
                      "'" + text::shortened(mark.answer, 24) + "'",
                      mark.judgement.hint.substr(mark.judgement.hint.find(": ") + 2)});
    }
  }
  out.add("unreadable", listed);
  if (rows.empty()) return;
  out.paragraph("\nUnreadable, and without points until you look at them:\n");
  out.table(rows);
}

}  // namespace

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

Document grades_document(const GradedClass& graded) {
  const homework::Sheet& sheet = graded.sheet;
  const std::vector<GradedStudent>& students = graded.grades.students;
  Document out;
  out.paragraph(fmt::format("{}: {}, with a mean of {} of {} points\n\n", sheet.title,
                            text::counted(students.size(), "student"),
                            points_text(graded.grades.mean), points_text(sheet.points())));
  out.add("title", sheet.title)
      .add("points", points_json(sheet.points()))
      .add("hints", graded.only_hints);
  Json::Array questions;
  for (const homework::SheetQuestion& question : sheet.questions)
    questions.push_back(
        question_json(question, graded.exercises[questions.size()].get(), !graded.only_hints));
  out.add("questions", questions);
  add_students(graded, out);
  add_summary(graded, out);
  add_unreadable(graded, out);
  Json::Array unused;
  for (const auto& [mark, reason] : graded.grades.unused_marks) {
    // With one student, the others' marks are nothing that this one may see.
    if (graded.is_one_named) break;
    unused.emplace_back(
        Json::Object{{"student", mark.student}, {"question", mark.question}, {"reason", reason}});
  }
  out.add("unused_marks", unused).add("notes", graded.grades.notes);

  if (students.size() == 1) {
    out.blocks = {Paragraphs{sheet.title + ", "}};
    show_student(graded, students[0], out);
    return out;
  }
  if (const std::size_t waiting = graded.waiting(); waiting > 0) {
    const std::string count =
        waiting == 1 ? "1 answer waits" : fmt::format("{} answers wait", waiting);
    out.paragraph("\n" + count + " for your marks: " + graded.next_step() + ".\n");
  }
  if (!graded.with_feedback && !graded.only_hints) return out;
  for (const GradedStudent& student : students) {
    out.paragraph("\n");
    show_student(graded, student, out);
  }
  return out;
}

}  // namespace hashproof::interface
