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

struct Grades {
  std::vector<GradedStudent> students;
  std::vector<QuestionSummary> questions;
  Rational mean;
  std::vector<std::string> notes;

  std::size_t count(Outcome outcome) const;
};

/// Judges each distinct answer to a question once. Throws InvalidInput only for a fault in the
/// sheet. Requires: at least one submission. Cost: linear in the class.
Grades grade(Solver& solver, const Submissions& submissions);

/// The teacher's `answer`, judged as a student's would be. Nothing if the sheet has none, or if
/// only a person can judge it.
std::optional<Judgement> judge_key(const Exercise& exercise);

}  // namespace hashproof::homework
