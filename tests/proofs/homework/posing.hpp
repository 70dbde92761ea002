#pragma once

#include <gmock/gmock.h>

#include "../../../proofs/homework/answers/typed.hpp"
#include "../../../proofs/homework/grade.hpp"

namespace hashproof::testing {

/// One solved question, from its fields with " & " between them.
class Posed {
 public:
  explicit Posed(const std::string& fields, const std::string& student = "s01") {
    const homework::Sheet sheet = homework::parse_sheet(
        "[[question]]\n" + homework::replaced(fields, " & ", "\n"), "sheet.toml");
    exercise = homework::Solver(sheet, {}, true).exercise(0, student);
  }

  homework::Judgement judge(const std::string& answer) const {
    return homework::judge(*exercise, answer);
  }
  const std::string& answer() const { return exercise->solution.answer; }

  void expect(homework::Outcome outcome, const std::vector<std::string>& answers) const {
    for (const std::string& typed : answers) {
      const homework::Judgement judgement = judge(typed);
      EXPECT_EQ(to_string(judgement.outcome), to_string(outcome))
          << typed << "\n"
          << judgement.hint << " " << judgement.detail;
    }
  }
  void accepts(const std::vector<std::string>& answers) const {
    expect(homework::Outcome::Correct, answers);
  }
  void rejects(const std::vector<std::string>& answers) const {
    expect(homework::Outcome::Wrong, answers);
  }
  void cannot_read(const std::vector<std::string>& answers) const {
    expect(homework::Outcome::Unreadable, answers);
  }

  std::shared_ptr<const homework::Exercise> exercise;
};

/// The message with which the question is refused.
inline std::string refusal_of_question(const std::string& fields) {
  try {
    return "solved as " + Posed(fields).answer();
  } catch (const InvalidInput& error) {
    return error.what();
  }
}

}  // namespace hashproof::testing
