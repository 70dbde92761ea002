#include "grade.hpp"

#include <algorithm>

#include "../../families/limits.hpp"
#include "../../families/text/unicode.hpp"
#include "../../properties/observer.hpp"
#include "answers/typed.hpp"
#include "marks/hand_marks.hpp"
#include "marks/other_variants.hpp"

namespace hashproof::homework {
namespace {

QuestionSummary summarize(const std::vector<GradedStudent>& students, std::size_t question) {
  QuestionSummary summary;
  std::map<std::string, std::size_t> counts;
  for (const GradedStudent& student : students) {
    const Mark& mark = student.marks[question];
    ++summary.outcomes[static_cast<std::size_t>(mark.judgement.outcome)];
    summary.mean = summary.mean + mark.points;
    if (!mark.judgement.mistake.empty()) ++counts[mark.judgement.mistake];
  }
  summary.mean = summary.mean / students.size();
  for (const auto& [mistake, count] : counts) summary.mistakes.push_back({mistake, count});
  std::ranges::stable_sort(summary.mistakes, std::greater(), &Tally::count);
  return summary;
}

/// `judged` has the answers to this exercise so far.
Mark mark_of(const Answer& answer, const SheetQuestion& question, const Exercise& exercise,
             std::map<std::string, Judgement>& judged) {
  Mark mark = {
      answer.text, {Outcome::Unreadable, 0, "This cannot be graded: " + answer.damage + "."}, 0};
  mark.unread = answer.unread;
  if (answer.damage.empty()) {
    const auto [known, is_new] = judged.try_emplace(answer.text);
    if (is_new) known->second = judge(exercise, without_parts(answer.text));
    mark.judgement = known->second;
  } else if (question.kind == "manual") {
    mark.judgement = {Outcome::Manual, 0, "The teacher marks this, and " + answer.damage + "."};
  }
  mark.points = mark.judgement.share * question.points;
  if (!question.varies()) return mark;
  mark.text = exercise.text;
  mark.solution = {exercise.solution.answer, exercise.solution.steps};
  if (mark.judgement.share < 1 && answer.damage.empty() &&
      answer.text.size() <= limits::formula_bytes)
    mark.other_keys = other_keys_in(without_parts(answer.text), question, exercise);
  return mark;
}

}  // namespace

std::size_t Grades::count(Outcome outcome) const {
  std::size_t sum = 0;
  for (const QuestionSummary& summary : questions)
    sum += summary.outcomes[static_cast<std::size_t>(outcome)];
  return sum;
}

Grades grade(Solver& solver, const Submissions& submissions, const std::vector<HandMark>& marks) {
  const std::vector<SheetQuestion>& questions = solver.sheet().questions;
  Observer* const observer = solver.options().observer;
  Grades grades;
  grades.notes = submissions.notes;
  std::vector<std::map<std::string, Judgement>> judged(questions.size());
  for (const Submission& submission : submissions.all) {
    const double share =
        static_cast<double>(grades.students.size()) / static_cast<double>(submissions.all.size());
    if (observer != nullptr && !observer->proceed("grading the class", share))
      throw Interrupted("interrupted while grading the class");
    GradedStudent student = {submission.id, 0, {}};
    for (std::size_t index = 0; index < questions.size(); ++index) {
      if (questions[index].varies()) judged[index].clear();
      student.marks.push_back(mark_of(submission.answers[index], questions[index],
                                      *solver.exercise(index, submission.id), judged[index]));
    }
    grades.students.push_back(std::move(student));
  }
  apply_marks(marks, solver.sheet(), submissions.is_one_named, grades);
  check_variants(solver, submissions, grades);
  for (GradedStudent& student : grades.students) {
    for (const Mark& mark : student.marks) student.score = student.score + mark.points;
  }
  for (std::size_t index = 0; index < questions.size(); ++index) {
    grades.questions.push_back(summarize(grades.students, index));
    grades.mean = grades.mean + grades.questions.back().mean;
  }
  return grades;
}

std::string without_parts(const std::string& answer) {
  const std::string word = answer.substr(0, answer.find(" 1:"));
  if (!is_among(text::case_folded(word.substr(0, 20)), "part teil partie parte část deel"))
    return answer;
  std::string row = answer.substr(std::min(word.size() + 3, answer.size()));
  for (std::size_t part = 2; part < 5000; ++part) {
    const std::string label = "; " + word + " " + std::to_string(part) + ":";
    const std::size_t at = row.find(label);
    if (at == std::string::npos) break;
    row.replace(at, label.size(), "\t");
  }
  return row;
}

std::optional<Judgement> judge_key(const Exercise& exercise) {
  if (!exercise.key) return std::nullopt;
  const Judgement judgement = judge(exercise, *exercise.key);
  return judgement.outcome == Outcome::Manual ? std::nullopt : std::optional(judgement);
}

}  // namespace hashproof::homework
