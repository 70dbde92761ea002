#include "written_answers.hpp"

#include <fmt/core.h>

#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "submissions.hpp"

namespace hashproof::homework {
namespace {

std::string labelled_answers(const Sheet& sheet, const std::string& student,
                             const std::vector<std::string>& answers) {
  std::string content = "# hashproof answers, format 1\n";
  if (!student.empty()) content += fmt::format("student: {}\n", student);
  for (std::size_t index = 0; index < answers.size(); ++index) {
    const std::string_view answer = text::trimmed(answers[index]);
    const bool has_lines = answer.find('\n') != std::string_view::npos;
    content +=
        fmt::format("\n{}:{}{}\n", sheet.questions[index].id, has_lines ? '\n' : ' ', answer);
  }
  return content;
}

Submission read_back(const Sheet& sheet, const std::string& content) {
  Submission submission;
  std::vector<std::string> notes;
  parse_answer_file(content, sheet, submission, notes);
  return submission;
}

bool has_answers(const Submission& submission, const std::vector<std::string>& answers) {
  for (std::size_t index = 0; index < answers.size(); ++index) {
    if (submission.answers[index].text != text::trimmed(answers[index])) return false;
  }
  return true;
}

}  // namespace

bool survives_in_file(const Sheet& sheet, std::size_t question, const std::string& answer) {
  std::vector<std::string> answers(sheet.questions.size());
  answers[question] = answer;
  return has_answers(read_back(sheet, labelled_answers(sheet, "", answers)), answers);
}

std::string answer_file(const Sheet& sheet, const std::string& student,
                        const std::vector<std::string>& answers) {
  std::string content = labelled_answers(sheet, student, answers);
  const Submission submission = read_back(sheet, content);
  std::vector<std::string> harmed;
  for (std::size_t index = 0; index < answers.size(); ++index) {
    if (!survives_in_file(sheet, index, answers[index]))
      harmed.push_back(sheet.questions[index].id);
  }
  if (harmed.empty() && submission.id != text::composed(student)) {
    throw text::Refusal("an answer file cannot hold the id " + text::in_quotes(student),
                        "Give it on one line, as your handout shows it.");
  }
  if (has_answers(submission, answers)) return content;
  throw text::Refusal(fmt::format("in a file, a line of {} would be taken for a label or a comment",
                                  harmed.empty() ? "an answer" : text::listed(harmed)),
                      "Start that line with other words.");
}

}  // namespace hashproof::homework
