#include <fmt/core.h>

#include <algorithm>
#include <functional>
#include <set>

#include "../../../families/text/delimited.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../tables/schemes/key_formula.hpp"
#include "../answers/typed.hpp"
#include "../sheet/variants.hpp"
#include "columns.hpp"

namespace hashproof::homework {
namespace {

using text::Refusal;
using text::Row;

/// How many of the wanted columns a row names.
using HeaderScore = std::function<std::size_t(const Header&)>;

struct Spreadsheet {
  Header header;
  std::vector<Row> rows;
};

/// Answers are full of commas, bars and Markdown tables, so counting those cannot tell the
/// separator. The one that shows the best header does.
std::optional<Spreadsheet> read_spreadsheet(const std::string& content, const std::string& origin,
                                            const HeaderScore& score_of) {
  constexpr std::size_t most_rows_above = 30;
  constexpr std::size_t start_bytes = std::size_t{1} << 18;
  std::string best_lead;
  std::size_t best_row = 0;
  std::size_t best_score = 0;
  for (const char* lead : {"sep=,\n", "sep=;\n", "sep=\t\n", ""}) {
    const std::string start = lead + content.substr(0, start_bytes);
    text::DelimitedReader reader(start, origin);
    Row row;
    try {
      for (std::size_t rows = 0; rows < most_rows_above && reader.next(row); ++rows) {
        const std::size_t score = score_of(row.cells);
        if (score > best_score)
          std::tie(best_lead, best_row, best_score) = std::tuple(lead, row.number, score);
      }
    } catch (const Refusal&) {
      continue;  // quotes that only another separator explains
    }
  }
  if (best_score == 0) return std::nullopt;
  const std::string text = best_lead + content;
  text::DelimitedReader reader(text, origin);
  Spreadsheet sheet;
  for (Row row; reader.next(row);) {
    if (row.number == best_row) sheet.header = row.cells;
    // Exports that were joined repeat their header, perhaps in other capitals.
    const bool is_header = row.cells.size() == sheet.header.size() &&
                           std::ranges::equal(row.cells, sheet.header, {}, label_key, label_key);
    if (row.number > best_row && !is_header && !row.cells[0].starts_with("```"))
      sheet.rows.push_back(row);
  }
  return sheet;
}

std::string cell_at(const Row& row, std::size_t column) {
  std::string cell = column < row.cells.size() ? row.cells[column] : "";
  // These keep a spreadsheet from taking text for a number or a formula.
  if (cell.size() >= 3 && cell.starts_with("=\"") && cell.ends_with('"'))
    return cell.substr(2, cell.size() - 3);
  if (cell.size() >= 2 && cell[0] == '\'' && cell.find('\'', 1) == std::string::npos)
    cell.erase(0, 1);
  return cell;
}

std::string id_at(const Row& row, const Columns& columns) {
  std::vector<std::string> parts;
  for (const std::size_t column : columns) parts.push_back(cell_at(row, column));
  return text::composed(text::trimmed(text::joined(parts, " ")));
}

/// The first that most rows fill. An export may have a column for ids that the school never set.
Columns filled_columns(const std::vector<Columns>& candidates, const std::vector<Row>& rows) {
  for (const Columns& columns : candidates) {
    const auto filled =
        std::ranges::count_if(rows, [&](const Row& row) { return !id_at(row, columns).empty(); });
    if (2 * filled >= std::ssize(rows)) return columns;
  }
  return candidates[0];
}

bool is_summary(const Row& row) {
  return std::any_of(row.cells.begin(),
                     row.cells.begin() + std::min<std::ptrdiff_t>(std::ssize(row.cells), 1),
                     [](const std::string& cell) {
                       return is_among(label_key(cell),
                                       "points pointspossible maxpoints maximumpoints punkte total "
                                       "average overallaverage groupaverage gesamtdurchschnitt");
                     });
}

/// Whatever its label. With few questions, these could be a student's answers.
bool lists_points(const Submission& row, const Sheet& sheet) {
  return sheet.questions.size() >= 3 &&
         std::ranges::equal(
             row.answers, sheet.questions, [](const Answer& answer, const SheetQuestion& question) {
               return tables::read_fraction(replaced(answer.text, ",", ".")) == question.points;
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
    std::string cell = cell_at(row, column);
    if (cell == answer.text || (!answer.text.empty() && is_blank(cell))) continue;
    if (!is_blank(answer.text))
      answer.damage = fmt::format(
          "row {} has different answers under one header; choose with --column", row.number);
    answer.text = std::move(cell);
  }
  return answer;
}

Refusal missing_column(const std::string& origin, const Header& header, const std::string& name) {
  std::vector<std::string> shown;
  for (std::size_t column = 0; column < std::min<std::size_t>(header.size(), 30); ++column)
    shown.push_back(text::in_quotes(text::shortened(header[column], 24)));
  return {fmt::format("{} has no column for {}, only {}", origin,
                      name == "student" ? "the student" : "question " + name, text::listed(shown)),
          fmt::format("Name it by its header or number, as in --column '{}=2'{}.", name,
                      name == "student" ? "" : ", or pass --column '" + name + "=none'")};
}

}  // namespace

std::optional<Submissions> parse_class(const std::string& content, const std::string& origin,
                                       const Sheet& sheet, const ColumnMap& columns) {
  // Any row has a column of a given number, so only headers count.
  ColumnMap by_header = columns;
  std::erase_if(by_header, [](const auto& entry) { return is_digits(entry.second); });
  const bool has_numbers = by_header.size() < columns.size();
  const auto file = read_spreadsheet(content, origin, [&](const Header& header) -> std::size_t {
    if (header.size() < 2) return 0;
    const auto questions = static_cast<std::size_t>(
        std::ranges::count(question_columns(header, sheet, by_header), false, &Columns::empty));
    const std::size_t named = questions + (student_columns(header, by_header).empty() ? 0 : 1);
    return named > 0
               ? 1 + named
               : static_cast<std::size_t>(has_numbers && header.size() > sheet.questions.size());
  });
  if (!file) return std::nullopt;
  const std::vector<Columns> candidates = student_columns(file->header, columns);
  if (candidates.empty()) throw missing_column(origin, file->header, "student");
  const Columns id_columns = filled_columns(candidates, file->rows);
  const std::vector<Columns> questions = question_columns(file->header, sheet, columns);
  for (std::size_t index = 0; index < questions.size(); ++index) {
    const std::string& id = sheet.questions[index].id;
    if (questions[index].empty() && (!columns.contains(id) || columns.at(id) != "none"))
      throw missing_column(origin, file->header, id);
  }
  const std::optional<std::size_t> attempts = attempt_column(file->header);

  Submissions submissions;
  for (const Row& row : file->rows) {
    Submission submission = {id_at(row, id_columns), {}, fmt::format("row {}", row.number)};
    for (const Columns& each : questions) submission.answers.push_back(answer_at(row, each));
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
    for (std::size_t index = 0; row.cells.size() > file->header.size() && index < questions.size();
         ++index) {
      submission.answers[index].damage =
          submission.origin +
          " has more cells than the header, as if an answer with a separator lacked its quotes";
    }
    const std::string attempt = attempts ? cell_at(row, *attempts) : "";
    if (is_digits(attempt) && attempt.size() < 9) submission.attempt = std::stoul(attempt);
    submissions.all.push_back(std::move(submission));
  }
  return submissions;
}

std::vector<std::string> parse_roster(const std::string& content, const std::string& origin,
                                      const ColumnMap& columns, std::vector<std::string>& notes) {
  const auto file = read_spreadsheet(content, origin, [&](const Header& header) {
    return student_columns(header, columns).size();
  });
  std::vector<std::string> listed;
  if (file) {
    const Columns id_columns = filled_columns(student_columns(file->header, columns), file->rows);
    for (const Row& row : file->rows) {
      if (!is_summary(row)) listed.push_back(id_at(row, id_columns));
    }
  } else if (columns.contains("student") || content.find_first_of(",;\t") != std::string::npos) {
    throw Refusal(origin + " has several columns, or not the one that was named",
                  "Head the ids with 'student', or pass --column 'student=HEADER'.");
  } else {
    for (const std::string& line : pieces_of(content, '\n'))
      listed.push_back(text::composed(text::trimmed(line)));
  }
  std::vector<std::string> ids;
  std::set<std::string> seen;
  for (std::string& id : listed) {
    if (id.empty() || id.starts_with('#')) continue;
    if (seen.insert(student_key(id)).second) {
      ids.push_back(std::move(id));
    } else {
      notes.push_back(fmt::format("{} lists {} again", origin, text::in_quotes(id)));
    }
  }
  if (ids.empty()) throw Refusal(origin + " lists no student", "Write one id on each line.");
  return ids;
}

}  // namespace hashproof::homework
