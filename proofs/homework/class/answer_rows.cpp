#include "answer_rows.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../answers/typed.hpp"
#include "../sheet/variants.hpp"
#include "columns.hpp"

namespace hashproof::homework {
namespace {

/// The keys of "Question ID", "Question Number", and of "Q #" or "Question".
constexpr std::string_view number_headers = "qid qnumber q";

/// A question as the export has it.
struct Asked {
  std::string number;
  std::string title;
  std::string wording;

  auto operator<=>(const Asked&) const = default;
  std::string shown() const {
    return text::in_quotes(wording.empty() ? number : number + ": " + wording);
  }
};

/// 2 for "2", "Question 2" and "Question ID 2".
std::optional<std::size_t> position_in(const std::string& number) {
  const std::string key = label_key(number);
  const std::string digits = key.substr(key.starts_with("qid") ? 3 : key.starts_with('q') ? 1 : 0);
  return is_digits(digits) && digits.size() < 6 ? std::optional(std::stoul(digits)) : std::nullopt;
}

/// The letters of a wording, and its digits unless those are drawn for each student.
std::string gist_of(const std::string& wording, bool varies) {
  const std::string small = text::case_folded(text::composed(wording));
  std::string gist;
  for (std::size_t at = 0; at < small.size();) {
    const char32_t c = text::next_character(small, at);
    if (text::is_letter(c) || (text::is_digit(c) && !varies)) gist += text::to_utf8(c);
  }
  return gist;
}

class AnswerRows {
 public:
  AnswerRows(const Spreadsheet& file, const std::string& origin, const Sheet& sheet,
             const ColumnMap& columns)
      : file_(file), origin_(origin), sheet_(sheet), columns_(columns) {
    if (wording_ == number_) wording_.reset();
  }

  Submissions read() {
    match_questions();
    const IdColumns ids(file_, columns_);
    const AttemptColumns attempts(file_.header);
    for (const text::Row& row : file_.rows) {
      const std::optional<std::size_t> question = questions_.at(asked_in(row));
      if (!question) continue;
      Submission fresh = {ids.id(row), std::vector<Answer>(sheet_.questions.size()),
                          fmt::format("row {}", row.number)};
      if (fresh.id.empty()) {
        throw text::Refusal(
            fmt::format("{}, row {} has an answer, but nothing in {}", origin_, row.number,
                        ids.source()),
            "Fill it in, or name another, as in " + column_option("student", "Username") + ".");
      }
      attempts.read(row, fresh);
      // Without their numbers, a question that comes again starts the next attempt.
      std::size_t& place =
          places_.try_emplace({student_key(fresh.id), fresh.attempt}, SIZE_MAX).first->second;
      if (place == SIZE_MAX ||
          (!attempts.has_numbers() && !match_ && is_asked_[place][*question])) {
        place = submissions_.all.size();
        fresh.other_ids = ids.other_ids(row);
        submissions_.all.push_back(std::move(fresh));
        is_asked_.emplace_back(sheet_.questions.size());
      }
      is_asked_[place][*question] = true;
      add_answer(row, submissions_.all[place].answers[*question]);
    }
    return std::move(submissions_);
  }

 private:
  Asked asked_in(const text::Row& row) const {
    return {cell_at(row, number_), cell_at(row, title_), answer_in(row, wording_)};
  }

  std::optional<std::size_t> chosen_question(const Asked& asked) const {
    for (std::size_t index = 0; index < sheet_.questions.size(); ++index) {
      const SheetQuestion& question = sheet_.questions[index];
      const bool is_mapped = columns_.contains(question.id);
      if (!is_mapped && !question.fields.has("column")) continue;
      const std::string& name =
          is_mapped ? columns_.at(question.id) : question.fields.text("column");
      const std::string key = label_key(name);
      const bool fits = is_digits(name)
                            ? position_in(asked.number) == position_in(name)
                            : key == label_key(asked.number) || key == label_key(asked.title) ||
                                  key == label_key(asked.wording);
      if (fits && !key.empty()) return index;
    }
    return std::nullopt;
  }

  std::optional<std::size_t> named_question(const Asked& asked) const {
    if (const auto chosen = chosen_question(asked)) return chosen;
    std::optional<std::size_t> named = question_named_by(asked.wording, sheet_);
    if (!named) named = question_named_by(asked.title, sheet_);
    // A bare number is a position, which match_position() checks.
    if (!named && !is_digits(asked.number)) named = question_named_by(asked.number, sheet_);
    return named && !columns_.contains(sheet_.questions[*named].id) ? named : std::nullopt;
  }

  /// A platform that shuffles the questions numbers them as each student saw them.
  void match_position(const Asked& asked, std::size_t question) {
    const auto [known, is_new] = by_position_.emplace(question, asked);
    const bool varies = sheet_.questions[question].varies();
    if (!is_new && gist_of(known->second.wording, varies) != gist_of(asked.wording, varies)) {
      throw text::Refusal(fmt::format("{} has different questions under one number: {} and {}",
                                      origin_, known->second.shown(), asked.shown()),
                          "Start each question's text with its id, or name it by its text, as in " +
                              column_option(sheet_.questions[question].id, "TEXT") + ".");
    }
    questions_[asked] = question;
  }

  void match_questions() {
    for (const text::Row& row : file_.rows) questions_.try_emplace(asked_in(row));
    std::vector<bool> is_settled;
    for (const SheetQuestion& question : sheet_.questions)
      is_settled.push_back(is_left_out(question, columns_));
    for (auto& [asked, question] : questions_) {
      question = named_question(asked);
      if (question) is_settled[*question] = true;
    }
    std::vector<std::string> further;
    for (const auto& [asked, question] : questions_) {
      // A section has a row of its own, without a number.
      if (question || (asked.number.empty() && asked.wording.empty())) continue;
      const std::size_t index = position_in(asked.number).value_or(0) - 1;
      if (index < is_settled.size() && !is_settled[index]) {
        match_position(asked, index);
      } else if (further.size() < 10 &&
                 (index >= is_settled.size() || !is_left_out(sheet_.questions[index], columns_))) {
        further.push_back(asked.shown());
      }
    }
    for (std::size_t index = 0; index < is_settled.size(); ++index) {
      // With a question too many, all positions after it may be off by one.
      if (is_settled[index] || (by_position_.contains(index) && further.empty())) continue;
      const std::string& id = sheet_.questions[index].id;
      throw text::Refusal(
          further.empty() ? fmt::format("{} has no row for question {}", origin_, id)
                          : fmt::format("{} has {} too, so it is not clear which is question {}",
                                        origin_, text::listed(further), id),
          "Name each by its number or text in the file, as in " + column_option(id, "2") +
              ", or pass " + column_option(id, "none") + ".");
    }
    if (further.empty()) return;
    submissions_.notes.push_back(
        fmt::format("{} also has {}, which the sheet lacks", origin_, text::listed(further)));
  }

  /// Brightspace has a row for each option of a choice. For a short answer, "Answer" is the
  /// teacher's key, and "Answer Match" is what the student typed.
  Answer answer_of(const text::Row& row) const {
    if (Answer shifted = shifted_cells(row, file_.header); !shifted.damage.empty()) return shifted;
    const std::string type = label_key(cell_at(row, type_));
    const std::string match = label_key(cell_at(row, match_));
    if (!match_ || is_among(type, "la wr") || match == "checked") return {answer_in(row, answer_)};
    if (match == "unchecked") return {};
    if (is_among(type, "sa")) return {answer_in(row, match_)};
    return {answer_in(row, match_),
            fmt::format(
                "row {} is of the type {}, which is no written response, short answer or choice",
                row.number, text::in_quotes(cell_at(row, type_))),
            answer_in(row, answer_)};
  }

  void add_answer(const text::Row& row, Answer& answer) const {
    Answer next = answer_of(row);
    if (next.damage.empty() && (next.text.empty() || next.text == answer.text)) return;
    if (answer.text.empty() && answer.damage.empty()) {
      answer = std::move(next);
      return;
    }
    answer.text += "\n" + next.text;
    answer.damage = fmt::format("it takes several rows, up to row {}", row.number);
  }

  const Spreadsheet& file_;
  const std::string& origin_;
  const Sheet& sheet_;
  const ColumnMap& columns_;
  std::optional<std::size_t> number_ = file_.header.find(number_headers);
  std::optional<std::size_t> title_ = file_.header.find("qtitle");
  std::optional<std::size_t> wording_ = file_.header.find("qtext q");
  std::optional<std::size_t> type_ = file_.header.find("qtype");
  std::optional<std::size_t> answer_ = file_.header.find("answer response");
  std::optional<std::size_t> match_ = file_.header.find("answermatch");
  std::map<Asked, std::optional<std::size_t>> questions_;
  std::map<std::size_t, Asked> by_position_;
  /// By student and attempt: where in `submissions_`, and in `is_asked_`, their answers go.
  std::map<std::pair<std::string, std::size_t>, std::size_t> places_;
  std::vector<std::vector<bool>> is_asked_;
  Submissions submissions_;
};

}  // namespace

bool has_answer_rows(const Header& header) {
  return header.find(number_headers) && header.find("answer response");
}

Submissions read_answer_rows(const Spreadsheet& file, const std::string& origin, const Sheet& sheet,
                             const ColumnMap& columns) {
  return AnswerRows(file, origin, sheet, columns).read();
}

}  // namespace hashproof::homework
