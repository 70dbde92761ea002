#include "grade.hpp"

#include <algorithm>

#include "../../properties/observer.hpp"
#include "answers/typed.hpp"

namespace hashproof::homework {
namespace {

/// Moodle exports the boxes of a cloze question as "part 1: 38; part 2: _".
std::string without_parts(const std::string& answer) {
  const std::string word = answer.substr(0, answer.find(" 1:"));
  if (!is_among(folded(word.substr(0, 20)), "part teil partie parte část deel")) return answer;
  std::string row = answer.substr(std::min(word.size() + 3, answer.size()));
  for (std::size_t part = 2; part < 5000; ++part) {
    const std::string label = "; " + word + " " + std::to_string(part) + ":";
    const std::size_t at = row.find(label);
    if (at == std::string::npos) break;
    row.replace(at, label.size(), "\t");
  }
  return row;
}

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
  for (const auto& [mistake, count] : counts) {
    const auto place =
        std::ranges::upper_bound(summary.mistakes, count, std::greater(), &Tally::count);
    summary.mistakes.insert(place, {mistake, count});
  }
  return summary;
}

}  // namespace

std::size_t Grades::count(Outcome outcome) const {
  std::size_t sum = 0;
  for (const QuestionSummary& summary : questions)
    sum += summary.outcomes[static_cast<std::size_t>(outcome)];
  return sum;
}

Grades grade(Solver& solver, const Submissions& submissions) {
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
      const Answer& answer = submission.answers[index];
      const auto exercise = solver.exercise(index, submission.id);
      Mark mark = {answer.text,
                   {Outcome::Unreadable, 0, "This cannot be graded: " + answer.damage + "."},
                   0};
      if (questions[index].varies()) {
        judged[index].clear();
        mark.text = exercise->text;
        mark.solution = {exercise->solution.answer, exercise->solution.steps};
      }
      if (answer.damage.empty()) {
        const auto [known, is_new] = judged[index].try_emplace(answer.text);
        if (is_new) known->second = judge(*exercise, without_parts(answer.text));
        mark.judgement = known->second;
      }
      mark.points = mark.judgement.share * questions[index].points;
      student.score = student.score + mark.points;
      student.marks.push_back(std::move(mark));
    }
    grades.students.push_back(std::move(student));
  }
  for (std::size_t index = 0; index < questions.size(); ++index) {
    grades.questions.push_back(summarize(grades.students, index));
    grades.mean = grades.mean + grades.questions.back().mean;
  }
  return grades;
}

std::optional<Judgement> judge_key(const Exercise& exercise) {
  if (!exercise.key) return std::nullopt;
  const Judgement judgement = judge(exercise, *exercise.key);
  return judgement.outcome == Outcome::Manual ? std::nullopt : std::optional(judgement);
}

}  // namespace hashproof::homework
