#include <fmt/core.h>

#include <algorithm>

#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../answers/typed.hpp"
#include "answer_rows.hpp"
#include "columns.hpp"

namespace hashproof::homework {
namespace {

using text::Refusal;
using text::Row;

/// Whatever its label. With few questions, these could be a student's answers.
bool lists_points(const Submission& row, const Sheet& sheet) {
  return sheet.questions.size() >= 3 &&
         std::ranges::equal(row.answers, sheet.questions,
                            [](const Answer& answer, const SheetQuestion& question) {
                              return decimal_in(answer.text) == question.points;
                            });
}

bool is_no_student(const Row& row, const Submission& submission, const Sheet& sheet) {
  const bool has_only_numbers = std::ranges::all_of(submission.answers, [](const Answer& answer) {
    return answer.text.find_first_not_of("0123456789.,-") == std::string::npos;
  });
  return has_only_numbers &&
         (is_summary(row) || submission.id.empty() || lists_points(submission, sheet));
}

Answer answer_at(const Row& row, const Columns& columns) {
  Answer answer;
  for (const std::size_t column : columns) {
    std::string cell = answer_in(row, column);
    if (cell == answer.text || (!answer.text.empty() && is_blank(cell))) continue;
    if (!answer.text.empty() && !is_blank(answer.text)) {
      answer.damage = fmt::format("row {} has different answers under one header; choose with {}",
                                  row.number, text::option("column").to_string());
      answer.unread += answer.text;
    }
    answer.text = std::move(cell);
  }
  return answer;
}

Refusal missing_column(const std::string& origin, const Header& header, const std::string& name) {
  std::vector<std::string> shown;
  for (std::size_t column = 0; column < std::min<std::size_t>(header.size(), 30); ++column)
    shown.push_back(text::in_quotes(text::shortened(header.cells[column], 24)));
  return {fmt::format("{} has no column for {}, only {}", origin,
                      name == "student" ? "the student" : "question " + name, text::listed(shown)),
          "Name it by its header or number, as in " + column_option(name, "2") +
              (name == "student" ? "" : ", or pass " + column_option(name, "none")) + "."};
}

std::optional<Spreadsheet> read_class(const std::string& content, const std::string& origin,
                                      const Sheet& sheet, const ColumnMap& columns) {
  // Any row has a column of a given number, so only headers count.
  ColumnMap by_header = columns;
  std::erase_if(by_header, [](const auto& entry) { return is_digits(entry.second); });
  const bool has_numbers = by_header.size() < columns.size();
  return read_spreadsheet(content, origin, [&](const Header& header) -> std::size_t {
    if (header.size() < 2) return 0;
    const auto questions = static_cast<std::size_t>(
        std::ranges::count(question_columns(header, sheet, by_header), false, &Columns::empty));
    const std::size_t named = (has_answer_rows(header) ? sheet.questions.size() : questions) +
                              (student_columns(header, by_header).empty() ? 0 : 1);
    return named > 0
               ? 1 + named
               : static_cast<std::size_t>(has_numbers && header.size() > sheet.questions.size());
  });
}

/// "Response 3" of a quiz that has more questions than the sheet may be the sheet's second.
void warn_of_further_responses(const Header& header, const Sheet& sheet,
                               const std::vector<Columns>& questions,
                               std::vector<std::string>& notes) {
  const std::string next = std::to_string(sheet.questions.size() + 1);
  const auto column = header.find("response" + next + " answer" + next + " antwort" + next);
  if (!column || std::ranges::count(questions, Columns{*column}) > 0) return;
  notes.push_back(fmt::format(
      "the column {} is not graded, since the sheet has {}\n"
      "  If the quiz numbers them otherwise, pass {}.",
      text::in_quotes(header.cells[*column]), text::counted(sheet.questions.size(), "question"),
      text::option("column").to_string()));
}

/// A quiz that shuffles its questions has each one's wording under "Question 2", beside "Answer 2".
/// Where that wording names a question, it outranks the position.
void follow_wordings(const Row& row, const Header& header, const Sheet& sheet,
                     const std::vector<Columns>& questions, std::vector<Answer>& answers) {
  const std::vector<Answer> by_position = answers;
  std::vector<bool> is_named(answers.size());
  for (std::size_t index = 0; index < questions.size(); ++index) {
    const auto wording = header.find(fmt::format("q{}", index + 1));
    const auto response = header.find(fmt::format("response{0} answer{0} antwort{0}", index + 1));
    if (!wording || !response || questions[index] != Columns{*response}) continue;
    const auto named = question_named_by(answer_in(row, wording), sheet);
    if (!named) continue;
    if (!is_named[index]) answers[index] = {};
    answers[*named] = by_position[index];
    is_named[*named] = true;
  }
}

Submissions read_student_rows(const Spreadsheet& file, const std::string& origin,
                              const Sheet& sheet, const ColumnMap& columns) {
  Submissions submissions;
  const std::vector<Columns> questions =
      question_columns(file.header, sheet, columns, &submissions.notes);
  for (std::size_t index = 0; index < questions.size(); ++index) {
    if (questions[index].empty() && !is_left_out(sheet.questions[index], columns))
      throw missing_column(origin, file.header, sheet.questions[index].id);
  }
  warn_of_further_responses(file.header, sheet, questions, submissions.notes);
  const IdColumns ids(file, columns);
  const AttemptColumns attempts(file.header);
  for (const Row& row : file.rows) {
    Submission submission = {ids.id(row), {}, fmt::format("row {}", row.number)};
    submission.other_ids = ids.other_ids(row);
    const auto address = std::ranges::find_if(submission.other_ids, is_address, &OtherId::id);
    if (submission.id.empty() && address != submission.other_ids.end()) {
      submission.id = address->id;
      submissions.notes.push_back(fmt::format("{}, {} leaves {} empty, and is graded as {}", origin,
                                              submission.origin, ids.source(),
                                              text::in_quotes(submission.id)));
    }
    for (const Columns& each : questions) submission.answers.push_back(answer_at(row, each));
    follow_wordings(row, file.header, sheet, questions, submission.answers);
    if (is_no_student(row, submission, sheet)) {
      submissions.notes.push_back(
          fmt::format("{}, {} is no student, and was skipped", origin, submission.origin));
      continue;
    }
    if (submission.id.empty()) {
      submissions.notes.push_back(fmt::format("{}, {} names no student, and is graded as '{}'",
                                              origin, submission.origin, submission.origin));
      submission.id = submission.origin;
    }
    if (const Answer shifted = shifted_cells(row, file.header); !shifted.damage.empty()) {
      for (Answer& answer : submission.answers)
        answer = {answer.text, shifted.damage, shifted.unread};
    }
    attempts.read(row, submission);
    submissions.all.push_back(std::move(submission));
  }
  return submissions;
}

}  // namespace

std::optional<Submissions> parse_class(const std::string& content, const std::string& origin,
                                       const Sheet& sheet, const ColumnMap& columns) {
  const std::optional<Spreadsheet> file = read_class(content, origin, sheet, columns);
  if (!file) return std::nullopt;
  if (student_columns(file->header, columns).empty())
    throw missing_column(origin, file->header, "student");
  Submissions submissions = has_answer_rows(file->header)
                                ? read_answer_rows(*file, origin, sheet, columns)
                                : read_student_rows(*file, origin, sheet, columns);
  // A proof that has no column was handed in on paper, and is not blank.
  for (std::size_t index = 0; index < sheet.questions.size(); ++index) {
    if (sheet.questions[index].kind != "manual" || !is_left_out(sheet.questions[index], columns))
      continue;
    for (Submission& each : submissions.all) each.answers[index] = {"", "it is not in the file"};
  }
  return submissions;
}

}  // namespace hashproof::homework
