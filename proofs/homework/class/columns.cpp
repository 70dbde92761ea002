#include "columns.hpp"

#include <algorithm>

#include "../../../families/text/unicode.hpp"
#include "../answers/typed.hpp"

namespace hashproof::homework {
namespace {

/// As label_key() gives them. An id that the school keeps comes before a name, which may repeat.
constexpr std::string_view student_headers =
    "studentid student sid studentnumber sisuserid sisid idnumber matrikelnummer matrikel uid "
    "username login "
    "sisloginid userid email emailaddress emailadresse adressedecourriel direccióndecorreo correo "
    "emailováadresa "
    "studierende étudiant etudiant estudiante alumno aluno studente студент 学号 学生 id "
    "studentname fullname name nom nombre jméno 姓名";

Columns columns_named(const Header& header, std::string_view keys) {
  Columns columns;
  for (std::size_t column = 0; column < header.size(); ++column) {
    if (is_among(label_key(header[column]), keys)) columns.push_back(column);
  }
  return columns;
}

/// By its header, or else by its number.
Columns mapped_columns(const Header& header, const std::string& name) {
  Columns columns = label_key(name).empty() ? Columns() : columns_named(header, label_key(name));
  if (columns.empty() && is_digits(name) && name.size() < 6 && std::stoul(name) - 1 < header.size())
    return {std::stoul(name) - 1};
  return columns;
}

/// How surely a header is that of the question with this number: 0 for not at all.
int header_fit(const std::string& header, const std::string& id, std::size_t number) {
  const std::string key = label_key(header);
  const std::string wanted = label_key(id);
  const std::string digits = std::to_string(number);
  const std::string numbered = "q" + digits;
  if (folded(header) == folded(id)) return 7;
  // Moodle has the question's own text under "Question 1", and the answer under "Response 1".
  if (key == wanted || (is_digits(wanted) && key == "q" + wanted)) return 4;
  for (const std::string& word : pieces_of("response answer antwort réponse respuesta risposta "
                                           "resposta odpověď odpowiedź antwoord ответ",
                                           ' ')) {
    if (key == word + wanted || key == wanted + word) return 6;
    if (key == word + digits || key == numbered + word) return 5;
  }
  // "q1: The final table", "Question 1 (4 points)".
  const std::string lead = label_key(header.substr(0, header.find_first_of(":([)\n")));
  const std::string first_word = label_key(header.substr(0, header.find(' ')));
  if (lead == wanted || first_word == wanted) return 3;
  return lead == numbered ? 2 : 0;
}

/// Canvas heads each question with its own number and text, as in "48213: Give the table".
Columns numbered_columns(const Header& header) {
  Columns columns;
  for (std::size_t column = 0; column < header.size(); ++column) {
    const std::size_t colon = header[column].find(": ");
    if (colon != std::string::npos && is_digits(header[column].substr(0, colon)))
      columns.push_back(column);
  }
  return columns;
}

Columns best_columns(const Header& header, const Sheet& sheet, std::size_t question) {
  Columns columns;
  int best = 1;
  for (std::size_t column = 0; column < header.size(); ++column) {
    const int fit = header_fit(header[column], sheet.questions[question].id, question + 1);
    // A column that is named after one question is not another's by its number.
    const bool is_taken =
        fit < 4 && std::ranges::any_of(
                       sheet.questions,
                       [&](const SheetQuestion& other) {
                         return fit > 0 && label_key(other.id) == label_key(header[column]);
                       });
    if (fit < best || is_taken) continue;
    if (fit > best) columns.clear();
    best = fit;
    columns.push_back(column);
  }
  return columns;
}

}  // namespace

std::string label_key(std::string_view label) {
  const std::string small = folded(plain(label.substr(0, 200)));
  std::string key;
  for (std::size_t at = 0; at < small.size(); ++at) {
    const auto is_digit_at = [&](std::size_t index) {
      return index < small.size() && is_digits(small.substr(index, 1));
    };
    // 1.1 is not 11.
    const bool parts_digits = (small[at] == '.' || small[at] == '-') && at > 0 &&
                              is_digit_at(at - 1) && is_digit_at(at + 1);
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
  const auto add = [&](const Columns& columns) {
    if (!columns.empty()) candidates.push_back({columns[0]});
  };
  if (map.contains("student")) {
    add(mapped_columns(header, map.at("student")));
    return candidates;
  }
  add(columns_named(header, "student"));
  if (header.size() > 1 && !columns_named(header, "sisuserid").empty())
    candidates.clear();  // there it is a name
  std::vector<std::string> keys;
  for (const std::string& cell : header) keys.push_back(label_key(cell));
  for (const std::string& name : pieces_of(student_headers, ' ')) {
    const auto found = std::ranges::find(keys, name);
    if (found != keys.end()) add({static_cast<std::size_t>(found - keys.begin())});
  }
  const Columns first = columns_named(header, "firstname vorname prénom");
  const Columns last = columns_named(header, "lastname surname nachname nomdefamille");
  if (!first.empty() && !last.empty()) candidates.push_back({first[0], last[0]});
  return candidates;
}

std::vector<Columns> question_columns(const Header& header, const Sheet& sheet,
                                      const ColumnMap& map) {
  const Columns numbered = numbered_columns(header);
  std::vector<Columns> all;
  for (const SheetQuestion& question : sheet.questions) {
    if (map.contains(question.id)) {
      all.push_back(mapped_columns(header, map.at(question.id)));
      continue;
    }
    Columns columns = question.fields.has("column")
                          ? mapped_columns(header, question.fields.text("column"))
                          : Columns();
    if (columns.empty()) columns = best_columns(header, sheet, all.size());
    if (columns.empty() && numbered.size() == sheet.questions.size())
      columns = {numbered[all.size()]};
    all.push_back(std::move(columns));
  }
  return all;
}

std::optional<std::size_t> attempt_column(const Header& header) {
  const Columns columns =
      columns_named(header, "attempt attemptnumber versuch tentative intento pokus");
  return columns.empty() ? std::nullopt : std::optional(columns[0]);
}

}  // namespace hashproof::homework
