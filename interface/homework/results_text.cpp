#include <fmt/core.h>

#include <algorithm>

#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"
#include "../../proofs/homework/answers/number.hpp"
#include "../../proofs/homework/answers/typed.hpp"
#include "results.hpp"

namespace hashproof::cli {
namespace {

using homework::GradedStudent;
using homework::Mark;
using TextRows = std::vector<std::vector<std::string>>;

void print_student(const GradedClass& graded, const GradedStudent& student, Console& console) {
  console.print(fmt::format("{}: {} of {} points\n", student.id, points_text(student.score),
                            points_text(graded.sheet.points())));
  for (std::size_t index = 0; index < student.marks.size(); ++index) {
    const Mark& mark = student.marks[index];
    const std::string feedback =
        mark.judgement.outcome == homework::Outcome::Blank ? "" : graded.feedback(mark);
    console.field(
        graded.sheet.questions[index].id,
        fmt::format("{}, {} of {}{}", to_string(mark.judgement.outcome), points_text(mark.points),
                    points_text(graded.sheet.questions[index].points),
                    feedback.empty() ? "" : "\n" + text::folded_lines(feedback, 84)));
  }
}

std::string score_cell(const Mark& mark) {
  using homework::Outcome;
  if (mark.waits()) return "?";
  const Outcome outcome = mark.judgement.outcome;
  if (outcome == Outcome::Blank) return "-";
  return points_text(mark.points) + (outcome == Outcome::Convention ? "*"
                                     : outcome == Outcome::Marked   ? "!"
                                                                    : "");
}

void print_scores(const GradedClass& graded, Console& console) {
  TextRows rows = {{"student"}};
  for (const homework::SheetQuestion& question : graded.sheet.questions)
    rows[0].push_back(question.id);
  rows[0].emplace_back("score");
  for (const GradedStudent& student : graded.grades.students) {
    rows.push_back({text::shortened(student.id, 40)});
    for (const Mark& mark : student.marks) rows.back().push_back(score_cell(mark));
    rows.back().push_back(points_text(student.score));
  }
  console.table(rows);
  console.print(fmt::format(
      "  (- blank, ? {}, * right under another course's rule{})\n",
      graded.grades.count(homework::Outcome::Manual) > 0 ? "for you to mark" : "unreadable",
      graded.grades.count(homework::Outcome::Marked) > 0 ? ", ! your mark" : ""));
}

void print_summary(const GradedClass& graded, Console& console) {
  TextRows rows = {{"question", "mean", "correct", "convention", "wrong", "blank", "unreadable"}};
  // The last two outcomes get their columns only where they occur.
  std::vector<std::size_t> shown = {0, 1, 2, 3, 4};
  for (const auto outcome : {homework::Outcome::Manual, homework::Outcome::Marked}) {
    if (graded.grades.count(outcome) == 0) continue;
    shown.push_back(static_cast<std::size_t>(outcome));
    rows[0].emplace_back(to_string(outcome));
  }
  TextRows mistakes;
  std::vector<std::size_t> counts;
  for (std::size_t index = 0; index < graded.sheet.questions.size(); ++index) {
    const homework::SheetQuestion& question = graded.sheet.questions[index];
    const homework::QuestionSummary& summary = graded.grades.questions[index];
    rows.push_back(
        {question.id, points_text(summary.mean) + " of " + points_text(question.points)});
    for (const std::size_t outcome : shown)
      rows.back().push_back(std::to_string(summary.outcomes[outcome]));
    for (const homework::Tally& tally : summary.mistakes) {
      const auto place = std::ranges::upper_bound(counts, tally.count, std::greater());
      mistakes.insert(mistakes.begin() + (place - counts.begin()),
                      {std::to_string(tally.count), question.id, tally.mistake});
      counts.insert(place, tally.count);
    }
  }
  console.print(std::string("\n"));
  console.table(rows);
  if (mistakes.empty()) return;
  console.print(std::string("\nThe most common mistakes and other rules:\n"));
  console.table(mistakes);
}

void print_unreadable(const GradedClass& graded, Console& console) {
  TextRows rows;
  for (const GradedStudent& student : graded.grades.students) {
    for (std::size_t index = 0; index < student.marks.size(); ++index) {
      const Mark& mark = student.marks[index];
      if (mark.judgement.outcome != homework::Outcome::Unreadable) continue;
      rows.push_back({text::shortened(student.id, 40), graded.sheet.questions[index].id,
                      "'" + text::shortened(mark.answer, 24) + "'",
                      mark.judgement.hint.substr(mark.judgement.hint.find(": ") + 2)});
    }
  }
  if (rows.empty()) return;
  console.print(std::string("\nUnreadable, and without points until you look at them:\n"));
  console.table(rows);
}

}  // namespace

std::string GradedClass::feedback(const Mark& mark) const {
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

std::string GradedClass::next_step() const {
  return review.empty() ? "--review FILE.csv writes a file to fill in"
                        : fmt::format("fill in the points in {0}, and pass --marks {0}",
                                      text::shell_word(review));
}

std::string points_text(const Rational& points) {
  std::string text = homework::decimal_text(points, 2);
  text.erase(text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.pop_back();
  return text;
}

void print_grades(const GradedClass& graded, Console& console) {
  const std::vector<GradedStudent>& students = graded.grades.students;
  if (students.size() == 1) {
    console.print(graded.sheet.title + ", ");
    print_student(graded, students[0], console);
    return;
  }
  console.print(fmt::format("{}: {}, with a mean of {} of {} points\n\n", graded.sheet.title,
                            text::counted(students.size(), "student"),
                            points_text(graded.grades.mean), points_text(graded.sheet.points())));
  print_scores(graded, console);
  print_summary(graded, console);
  print_unreadable(graded, console);
  if (const std::size_t waiting = graded.waiting(); waiting > 0) {
    console.print(
        fmt::format("\n{} for your marks: {}.\n",
                    waiting == 1 ? "1 answer waits" : fmt::format("{} answers wait", waiting),
                    graded.next_step()));
  }
  for (std::size_t index = 0;
       index < students.size() && (graded.with_feedback || graded.only_hints); ++index) {
    console.print(std::string("\n"));
    print_student(graded, students[index], console);
  }
}

}  // namespace hashproof::cli
