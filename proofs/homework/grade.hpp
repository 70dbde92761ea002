#pragma once

#include <array>

#include "class/submissions.hpp"
#include "solver.hpp"

namespace hashproof::homework {

struct Mark {
  /// As typed.
  std::string answer;
  Judgement judgement;
  Rational points;
  /// For a question that varies: this student's text and right answer, and the worked steps.
  std::string text = {};
  Solution solution = {};
  /// Some keys of the answer, if they are those of another variant.
  std::vector<std::string> other_keys = {};
  /// As in Answer.
  std::string unread = {};
  /// The teacher's, and what was said of the answer before they marked it.
  std::string comment = {};
  std::string overruled = {};

  /// Whether it has no points until the teacher marks it.
  bool waits() const {
    return judgement.outcome == Outcome::Unreadable || judgement.outcome == Outcome::Manual;
  }
};

struct GradedStudent {
  std::string id;
  Rational score;
  std::vector<Mark> marks;
};

/// How many answers were consistent with a mistake or with another rule.
struct Tally {
  std::string mistake;
  std::size_t count = 0;
};

struct QuestionSummary {
  /// By Outcome.
  std::array<std::size_t, 7> outcomes = {};
  Rational mean;
  /// The most common first.
  std::vector<Tally> mistakes;
};

/// A row of a review file in which the teacher wrote something. Its cells are as a spreadsheet left
/// them.
struct HandMark {
  /// "review.csv, row 7".
  std::string place;
  std::string student;
  std::string question;
  std::string answer;
  std::optional<Rational> points;
  std::string comment;
  /// Empty in a row that the teacher added.
  std::string check;
};

/// A mark that fits no answer of the class.
struct UnusedMark {
  HandMark mark;
  std::string reason;
};

struct Grades {
  std::vector<GradedStudent> students;
  std::vector<QuestionSummary> questions;
  Rational mean;
  std::vector<std::string> notes;
  std::vector<UnusedMark> unused_marks;

  std::size_t count(Outcome outcome) const;
};

/// Judges each distinct answer to a question once, and then applies the teacher's marks. Throws
/// InvalidInput for a fault in the sheet or the marks, and for ids that did not make the variants.
/// Requires: at least one submission. Cost: linear in the class.
Grades grade(Solver& solver, const Submissions& submissions,
             const std::vector<HandMark>& marks = {});

/// Moodle exports the boxes of a cloze question as "part 1: 38; part 2: _". This makes a row of
/// them.
std::string without_parts(const std::string& answer);

/// The teacher's `answer`, judged as a student's would be. Nothing if the sheet has none, or if
/// only a person can judge it.
std::optional<Judgement> judge_key(const Exercise& exercise);

}  // namespace hashproof::homework
