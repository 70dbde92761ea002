#include <fmt/core.h>

#include <algorithm>

#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../answers/number.hpp"
#include "../answers/typed.hpp"
#include "../class/spreadsheet.hpp"
#include "hand_marks.hpp"

namespace hashproof::homework {
namespace {

constexpr std::string_view review_header =
    "student,question,answer,points,comment,out of,reason,solution,variant,check,schema";

struct MarkColumns {
  const Header& header;
  std::optional<std::size_t> student = header.find("student");
  std::optional<std::size_t> question = header.find("q");
  std::optional<std::size_t> answer = header.find("answer");
  std::optional<std::size_t> points = header.find("points");
  std::optional<std::size_t> comment = header.find("comment comments");
  std::optional<std::size_t> check = header.find("check");
  std::optional<std::size_t> schema = header.find("schema");
};

HandMark mark_in(const text::Row& row, const MarkColumns& columns, const std::string& place) {
  const std::string schema = cell_at(row, columns.schema);
  if (!schema.empty() && decimal_in(schema) != Rational(review_format)) {
    throw text::Refusal(fmt::format("{} has the schema {}, and this release reads {}", place,
                                    text::in_quotes(schema), review_format),
                        "Use a newer hashproof, or put the cell back as it was.");
  }
  const std::string points = cell_at(row, columns.points);
  HandMark mark = {place,
                   cell_at(row, columns.student),
                   cell_at(row, columns.question),
                   cell_at(row, columns.answer),
                   decimal_in(points),
                   cell_at(row, columns.comment),
                   text::lower_case(cell_at(row, columns.check))};
  // A spreadsheet writes about 16 places, and the review file is written with all of them.
  if (!points.empty() && (!mark.points || decimal_in(exact_points(*mark.points)) != mark.points)) {
    throw text::Refusal(fmt::format("{}: the points cannot be {}", place, text::in_quotes(points)),
                        "Write a number such as 2 or 1.5, or leave the cell empty.");
  }
  if (is_digits(points) && is_digits(mark.comment) && mark.check.empty() &&
      columns.comment == *columns.points + 1) {
    throw text::Refusal(
        fmt::format("{} has two readings: {},{} points, or {} with a comment", place, points,
                    mark.comment, points),
        fmt::format("Write {}.{}, or put a word in the comment.", points, mark.comment));
  }
  return mark;
}

std::string review_row(const std::vector<std::string>& cells, const std::optional<Rational>& points,
                       const std::string& comment, const std::string& out_of,
                       const std::vector<std::string>& aids, const std::string& check) {
  std::string row;
  for (const std::string& cell : cells) row += literal_cell(cell) + ",";
  row +=
      fmt::format("{},{},{},", points ? exact_points(*points) : "", literal_cell(comment), out_of);
  for (const std::string& aid : aids) row += literal_cell(shown_answer(aid)) + ",";
  return row + fmt::format("{},{}\n", text_cell(check), review_format);
}

}  // namespace

MarksFile parse_marks(const std::string& content, const std::string& origin) {
  const auto file = read_spreadsheet(content, origin, [](const Header& header) {
    const MarkColumns columns = {header};
    return static_cast<std::size_t>(columns.student && columns.question && columns.points);
  });
  if (!file) {
    throw text::Refusal(
        origin + " has no header with 'student', 'question' and 'points'",
        "Fill in the file that " + text::option("review") + " writes, and save it as CSV.");
  }
  MarksFile result;
  const Header own(pieces_of(review_header, ','));
  for (std::size_t column = 0; column < file->header.size(); ++column) {
    const std::string& key = file->header.keys[column];
    if (!own.find(key)) result.other_columns.push_back(file->header.cells[column]);
    if (!is_among(key, "student q answer points comment") || file->header.find(key) == column)
      continue;
    throw text::Refusal(fmt::format("{} has the column {} twice", origin,
                                    text::in_quotes(file->header.cells[column])),
                        "Rename the one that does not count.");
  }
  const MarkColumns columns = {file->header};
  for (const text::Row& row : file->rows) {
    if (is_summary(row) && cell_at(row, columns.question).empty()) continue;
    const std::string place = fmt::format("{}, row {}", origin, row.number);
    if (row.cells.size() > file->header.size()) {
      throw text::Refusal(
          place + " has more cells than the header",
          "Put quotes around a cell with a separator in it, or give the last column a header.");
    }
    HandMark mark = mark_in(row, columns, place);
    if (mark.points || !mark.comment.empty()) result.marks.push_back(std::move(mark));
  }
  return result;
}

std::string review_csv(const Sheet& sheet, const Grades& grades,
                       const std::vector<std::string>& solutions) {
  std::string csv = std::string(review_header) + "\n";
  for (std::size_t index = 0; index < sheet.questions.size(); ++index) {
    const SheetQuestion& question = sheet.questions[index];
    for (const GradedStudent& student : grades.students) {
      const Mark& mark = student.marks[index];
      const bool is_marked = mark.judgement.outcome == Outcome::Marked;
      if (!mark.waits() && !is_marked && mark.comment.empty()) continue;
      csv += review_row({student.id, question.id, shown_answer(mark.answer)},
                        is_marked ? std::optional(mark.points) : std::nullopt, mark.comment,
                        exact_points(question.points),
                        {is_marked ? mark.overruled : mark.judgement.hint,
                         solutions.empty()   ? ""
                         : question.varies() ? mark.solution.answer
                                             : solutions[index],
                         mark.text},
                        check_of(student.id, question.id, mark));
    }
  }
  for (const auto& [mark, reason] : grades.unused_marks) {
    csv += review_row({mark.student, mark.question, mark.answer}, mark.points, mark.comment, "",
                      {"Not applied: " + reason + ".", "", ""}, mark.check);
  }
  return marked_as_utf8(csv);
}

std::string exact_points(const Rational& points) { return short_decimal_text(points, 30); }

std::string shown_answer(const std::string& answer) {
  constexpr std::size_t longest_cell = 30'000;  // Excel holds 32,767 characters
  return text::printable(text::shortened(answer, longest_cell));
}

}  // namespace hashproof::homework
