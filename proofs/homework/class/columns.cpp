#include "columns.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../answers/typed.hpp"
#include "html_text.hpp"

namespace hashproof::homework {
namespace {

/// As label_key() gives them. An id that the school keeps comes before a name, which may repeat.
/// The order picks the ids that fix a roster's variants, so new headers go in later_headers.
constexpr std::string_view student_headers =
    "studentid student sid studentnumber sisuserid sisid idnumber matrikelnummer matrikel uid "
    "username login sisloginid userid email emailaddress emailadresse adressedecourriel "
    "direccióndecorreo correo emailováadresa studierende étudiant etudiant estudiante alumno "
    "aluno studente студент 学号 学生 id studentname fullname name nom nombre jméno 姓名";
constexpr std::string_view later_headers = "orgdefinedid identifier uin alias";

constexpr std::string_view answer_words =
    "response answer antwort réponse respuesta risposta resposta odpověď odpowiedź antwoord ответ";

/// By its header, or else by its number.
Columns mapped_columns(const Header& header, const std::string& name) {
  const std::string key = label_key(name);
  Columns columns;
  for (std::size_t column = 0; column < header.size() && !key.empty(); ++column) {
    if (header.keys[column] == key) columns.push_back(column);
  }
  if (columns.empty() && is_digits(name) && name.size() < 6 && std::stoul(name) - 1 < header.size())
    return {std::stoul(name) - 1};
  return columns;
}

std::string joined_cells(const text::Row& row, const Columns& columns) {
  const auto parts =
      text::texts(columns, [&](const std::size_t column) { return cell_at(row, column); });
  return text::composed(text::trimmed(text::joined(parts, " ")));
}

/// What follows the number in a header of Canvas, such as "48213: Give the table".
std::optional<std::string> canvas_wording(const std::string& cell) {
  const std::size_t colon = cell.find_first_not_of("0123456789");
  if (colon == 0 || colon == std::string::npos || cell[colon] != ':' ||
      (colon + 1 < cell.size() && cell[colon + 1] != ' '))
    return std::nullopt;
  return cell.substr(colon + 1);
}

/// Whether a column holds the platform's own marks: Google Forms has "X [Score]" and "X [Feedback]"
/// after each X, in the form's language, and Canvas has the points.
bool holds_marks(const Header& header, std::size_t column) {
  const std::string& cell = header.cells[column];
  if (header.keys[column].empty()) return true;
  if (column > 0 && canvas_wording(header.cells[column - 1]) && decimal_in(cell)) return true;
  if (!cell.ends_with(']')) return false;
  const std::string_view asked = text::trimmed(std::string_view(cell).substr(0, cell.rfind('[')));
  return is_among(text::lower_case(cell.substr(std::min(cell.rfind('['), cell.size()))),
                  "[score] [feedback]") ||
         (column >= 1 && header.cells[column - 1] == asked) ||
         (column >= 2 && header.cells[column - 2] == asked);
}

/// The parts of a header that may name a question, each as a label_key().
struct Title {
  std::size_t column = 0;
  std::string_view cell;
  std::string_view key;
  /// Of "q1: The final table" and "Question 1 (4 points)".
  std::string lead;
  std::string first_word;
};

std::vector<Title> titles_of(const Header& header) {
  std::vector<Title> titles;
  for (std::size_t column = 0; column < header.size(); ++column) {
    if (holds_marks(header, column)) continue;
    const std::string_view cell = header.cells[column];
    const auto key_up_to = [&](std::size_t end) {
      return end == std::string_view::npos ? header.keys[column] : label_key(cell.substr(0, end));
    };
    titles.push_back({column, cell, header.keys[column], key_up_to(cell.find_first_of(":([)\n")),
                      key_up_to(cell.find(' '))});
  }
  return titles;
}

bool is_answer_word_with(std::string_view key, std::string_view before, std::string_view after) {
  return key.size() > before.size() + after.size() && key.starts_with(before) &&
         key.ends_with(after) &&
         is_among(key.substr(before.size(), key.size() - before.size() - after.size()),
                  answer_words);
}

/// How surely a header is that of the question with this id, its key and its number: 0 for not at
/// all.
int header_fit(const Title& title, const std::string& id, const std::string& wanted,
               const std::string& numbered) {
  const std::string_view key = title.key;
  // Moodle has the question's own text under "Question 1", and the answer under "Response 1".
  if (key == wanted) return text::case_folded(title.cell) == text::case_folded(id) ? 7 : 4;
  if (key.starts_with('q') && is_digits(wanted) && key.substr(1) == wanted) return 4;
  if (is_answer_word_with(key, "", wanted) || is_answer_word_with(key, wanted, "")) return 6;
  if (is_answer_word_with(key, "", std::string_view(numbered).substr(1)) ||
      is_answer_word_with(key, numbered, ""))
    return 5;
  if (title.lead == wanted || title.first_word == wanted) return 3;
  return title.lead == numbered ? 2 : 0;
}

Columns best_columns(const std::vector<Title>& titles, const Sheet& sheet,
                     const std::vector<std::string>& keys, std::size_t question) {
  const std::string& id = sheet.questions[question].id;
  const std::string numbered = "q" + std::to_string(question + 1);
  Columns columns;
  int best = 1;
  for (const Title& title : titles) {
    const int fit = header_fit(title, id, keys[question], numbered);
    // A column that is named after one question is not another's by its number.
    if (fit < best || (fit < 4 && std::ranges::count(keys, title.key) > 0)) continue;
    if (fit > best) columns.clear();
    best = fit;
    columns.push_back(title.column);
  }
  return columns;
}

/// Gives the questions without a column those of Canvas. It lists them as the quiz had them for
/// some student, so their order counts only where no header speaks against it.
void add_canvas_columns(const Header& header, const Sheet& sheet, std::vector<Columns>& all,
                        const ColumnMap& map, std::vector<std::string>* notes) {
  Columns unnamed;
  std::vector<Columns> named(all.size());
  std::size_t position = 0;
  bool is_in_order = true;
  for (std::size_t column = 0; column < header.size(); ++column) {
    const std::optional<std::string> wording = canvas_wording(header.cells[column]);
    if (!wording) continue;
    auto question = question_named_by(*wording, sheet);
    for (std::size_t index = 0; index < all.size(); ++index) {
      if (std::ranges::count(all[index], column) > 0) question = index;
    }
    (question ? named[*question] : unnamed).push_back(column);
    is_in_order = is_in_order && question.value_or(position) == position;
    ++position;
  }
  Columns open;
  for (std::size_t index = 0; index < all.size(); ++index) {
    if (all[index].empty() && !map.contains(sheet.questions[index].id)) all[index] = named[index];
    if (all[index].empty()) open.push_back(index);
  }
  if (open.size() != unnamed.size() || (!is_in_order && open.size() > 1)) return;
  for (std::size_t at = 0; at < open.size(); ++at) {
    if (!map.contains(sheet.questions[open[at]].id)) all[open[at]] = {unnamed[at]};
  }
  if (notes == nullptr || open.size() < 2) return;
  notes->push_back(fmt::format(
      "the headers do not name the questions, so they are taken in order, with {} as {}\n"
      "  If Canvas has them in another, pass {}.",
      text::in_quotes(header.cells[unnamed[0]]), sheet.questions[open[0]].id,
      text::option("column").to_string()));
}

/// The key of the label at the start of a question's wording. A letter or a number alone may be a
/// word of the sentence, so it needs a sign after it.
std::string leading_label(std::string_view wording) {
  wording = text::trimmed(wording);
  std::size_t end = std::min(wording.find_first_of(" :\n"), wording.size());
  if (end < wording.size() && wording[end] == ' ' && end > 1 &&
      label_key(wording.substr(0, end)) == "q")
    end = std::min(wording.find_first_of(" :\n", end + 1), wording.size());
  const std::string key = label_key(wording.substr(0, end));
  const bool has_sign = end == wording.size() || wording[end] != ' ' ||
                        std::string_view(".)]").find(wording[end - 1]) != std::string_view::npos;
  const bool is_mixed = !is_digits(key) && key.find_first_of("0123456789") != std::string::npos;
  return has_sign || is_mixed ? key : "";
}

bool is_plain_in_label(char32_t c) {
  return c < 0x80 && c != '\\' && c != '<' && c != '&' && c != '$' && c != '`' && c >= ' ';
}

}  // namespace

std::string label_key(std::string_view label) {
  label = label.substr(0, 200);
  const std::string small =
      std::ranges::all_of(label, [](unsigned char c) { return is_plain_in_label(c); })
          ? text::lower_case(label)
          : text::case_folded(plain(label));
  std::string key;
  for (std::size_t at = 0; at < small.size(); ++at) {
    // 1.1 is not 11.
    const bool parts_digits = (small[at] == '.' || small[at] == '-') && at > 0 &&
                              text::digits_at(small, at - 1) > 0 &&
                              text::digits_at(small, at + 1) > 0;
    if (parts_digits ||
        std::string_view(" \t\n_-.*#:()[]'\"").find(small[at]) == std::string_view::npos)
      key += small[at];
  }
  for (const std::string_view word :
       {"question", "frage", "aufgabe", "exercise", "problem", "pregunta", "otázka", "úloha"}) {
    if (key.starts_with(word)) return "q" + key.substr(word.size());
  }
  return key;
}

std::vector<Columns> student_columns(const Header& header, const ColumnMap& map) {
  std::vector<Columns> candidates;
  const auto add = [&](std::optional<std::size_t> column) {
    if (column && std::ranges::count(candidates, Columns{*column}) == 0)
      candidates.push_back({*column});
  };
  if (map.contains("student")) {
    if (const Columns mapped = mapped_columns(header, map.at("student")); !mapped.empty())
      add(mapped[0]);
    return candidates;
  }
  if (!header.find("sisuserid")) add(header.find("student"));  // beside that, it is a name
  for (const std::string& name : pieces_of(student_headers, ' ')) add(header.find(name));
  const auto first = header.find("firstname vorname prénom");
  const auto last = header.find("lastname surname nachname nomdefamille");
  if (first && last) candidates.push_back({*first, *last});
  for (std::size_t column = 0; column < header.size(); ++column) {
    if (is_among(header.keys[column], later_headers)) add(column);
  }
  return candidates;
}

IdColumns::IdColumns(const Spreadsheet& file, const ColumnMap& map)
    : candidates_(student_columns(file.header, map)) {
  const auto filled = std::ranges::find_if(candidates_, [&](const Columns& columns) {
    return 2 * std::ranges::count_if(
                   file.rows,
                   [&](const text::Row& row) { return !joined_cells(row, columns).empty(); }) >=
           std::ssize(file.rows);
  });
  if (filled != candidates_.end()) chosen_ = static_cast<std::size_t>(filled - candidates_.begin());
  for (Columns& columns : student_columns(file.header, {})) {
    if (std::ranges::count(candidates_, columns) == 0) candidates_.push_back(std::move(columns));
  }
  for (const Columns& columns : candidates_) {
    sources_.push_back(columns.size() > 1
                           ? "the columns of the name"
                           : "the column " + text::in_quotes(file.header.cells[columns[0]]));
  }
}

void IdColumns::prefer_addresses(const Spreadsheet& file) {
  for (std::size_t index = 0; index < candidates_.size(); ++index) {
    const auto addresses = std::ranges::count_if(file.rows, [&](const text::Row& row) {
      return is_address(joined_cells(row, candidates_[index]));
    });
    if (2 * addresses < std::ssize(file.rows)) continue;
    chosen_ = index;
    // A login may look like an address too.
    if (file.header.keys[candidates_[index][0]].starts_with("email")) return;
  }
}

std::string IdColumns::id(const text::Row& row) const {
  return joined_cells(row, candidates_[chosen_]);
}

std::vector<OtherId> IdColumns::other_ids(const text::Row& row) const {
  std::vector<OtherId> ids;
  for (std::size_t index = 0; index < candidates_.size(); ++index) {
    if (index == chosen_) continue;
    std::string id = joined_cells(row, candidates_[index]);
    if (!id.empty()) ids.push_back({std::move(id), sources_[index]});
  }
  return ids;
}

text::Phrase column_option(const std::string& name, const std::string& column) {
  return text::option("column", fmt::format("'{}={}'", name, column));
}

std::vector<Columns> question_columns(const Header& header, const Sheet& sheet,
                                      const ColumnMap& map, std::vector<std::string>* notes) {
  const std::vector<Title> titles = titles_of(header);
  const auto keys = text::texts(
      sheet.questions, [](const SheetQuestion& question) { return label_key(question.id); });
  std::vector<Columns> all;
  for (const SheetQuestion& question : sheet.questions) {
    const bool is_mapped = map.contains(question.id);
    Columns columns;
    if (is_mapped || question.fields.has("column"))
      columns =
          mapped_columns(header, is_mapped ? map.at(question.id) : question.fields.text("column"));
    // A key is only the start of a long header, which its marks may share.
    if (columns.size() > 1)
      std::erase_if(columns, [&](std::size_t column) { return holds_marks(header, column); });
    if (columns.empty() && !is_mapped) columns = best_columns(titles, sheet, keys, all.size());
    all.push_back(std::move(columns));
  }
  if (std::ranges::count(all, true, &Columns::empty) > 0)
    add_canvas_columns(header, sheet, all, map, notes);
  return all;
}

std::optional<std::size_t> question_named_by(const std::string& wording, const Sheet& sheet) {
  const std::string label = leading_label(wording);
  std::optional<std::size_t> by_number;
  Columns by_text;
  for (std::size_t index = 0; index < sheet.questions.size(); ++index) {
    const SheetQuestion& question = sheet.questions[index];
    const std::string key = label_key(question.id);
    if (!label.empty() && label == key) return index;
    if (!label.empty() && ("q" + label == key || label == "q" + key)) by_number = index;
    if (question.fields.has("text") &&
        label_key(question.fields.text("text")) == label_key(wording))
      by_text.push_back(index);
  }
  return by_text.size() == 1 ? by_text[0] : by_number;
}

AttemptColumns::AttemptColumns(const Header& header)
    : number_(header.find("attempt attemptnumber versuch tentative intento pokus")),
      state_(header.find("status state")) {
  // Moodle heads it "Grade/10.00" in any language, after the end and the length of the attempt.
  for (std::size_t column = 2; column < header.size() && !grade_; ++column) {
    const std::size_t slash = header.cells[column].rfind('/');
    if (slash != std::string::npos && decimal_in(header.cells[column].substr(slash + 1)))
      grade_ = column;
  }
}

void AttemptColumns::read(const text::Row& row, Submission& submission) const {
  const std::string number = cell_at(row, number_);
  if (is_digits(number) && number.size() < 9) submission.attempt = std::stoul(number);
  const bool has_no_end = grade_ && cell_at(row, *grade_ - 2) == "-" &&
                          cell_at(row, *grade_ - 1) == "-" && cell_at(row, grade_) == "-";
  submission.is_finished = !has_no_end && !is_among(label_key(cell_at(row, state_)),
                                                    "inprogress overdue neversubmitted notstarted");
}

bool is_left_out(const SheetQuestion& question, const ColumnMap& map) {
  return map.contains(question.id) && map.at(question.id) == "none";
}

std::string answer_in(const text::Row& row, std::optional<std::size_t> column) {
  std::string cell = cell_at(row, column);
  if (cell == "<Unanswered>") return "";  // Blackboard
  const bool is_html = cell.ends_with('>') && (cell.starts_with("<p>") || cell.starts_with("<p ") ||
                                               cell.starts_with("<div"));
  return is_html ? html_text(cell) : cell;
}

Answer shifted_cells(const text::Row& row, const Header& header) {
  if (row.cells.size() <= header.size()) return {};
  return {"",
          fmt::format("row {} has more cells than the header, as if an answer with a separator "
                      "lacked its quotes",
                      row.number),
          text::joined(row.cells)};
}

}  // namespace hashproof::homework
