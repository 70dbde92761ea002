#include "../../../families/text/unicode.hpp"
#include "kinds.hpp"

namespace hashproof::homework {

Exercise solve_manual(const Task& task) {
  Exercise exercise;
  exercise.text = task.fields.text("text", "\"Prove that ...\"");
  if (task.fields.has("answer"))
    exercise.solution.answer = text::trimmed(task.fields.text("answer"));
  exercise.judge_typed = [](const std::string& /*answer*/) {
    return Judgement{Outcome::Manual, 0, "The teacher marks this."};
  };
  return exercise;
}

}  // namespace hashproof::homework
