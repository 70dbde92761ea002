#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>

#include "../../../families/text/wording.hpp"
#include "../../../proofs/homework/answers/typed.hpp"
#include "../../../properties/of_tables/trace/trace.hpp"
#include "../xml.hpp"
#include "grades.hpp"
#include "handouts.hpp"

namespace hashproof::interface {
namespace {

/// HTML in which the given signs, which mean something in a cloze question, are entities.
std::string moodle_html(std::string_view text, std::string_view signs) {
  std::string html;
  for (const char c : text) {
    const std::size_t named = std::string_view("&<>\"").find(c);
    html += named != std::string_view::npos ? std::array{"&amp;", "&lt;", "&gt;", "&quot;"}[named]
            : signs.find(c) != std::string_view::npos ? fmt::format("&#{};", static_cast<int>(c))
                                                      : std::string(1, c);
  }
  return html;
}

std::string cloze_html(std::string_view text) { return moodle_html(text, "{}\\"); }

/// In a box, a # starts the feedback, so Moodle's own escapes serve where it has them. A bare star
/// would match any text.
std::string box_text(std::string text) {
  for (const char* sign : {"#", "}", "*"})
    text = homework::replaced(text, sign, std::string("\\") + sign);
  return moodle_html(text, "~");
}

/// Moodle gives nothing for a box that is left empty.
std::string box_instructions(const homework::SheetQuestion& question,
                             const homework::Exercise& exercise) {
  if (question.kind != "trace") return "";
  const tables::Scheme scheme = exercise.solution.trace->scheme;
  if (is_filter(scheme)) return "Fill in every box with 0 or 1.";
  if (has_lists(scheme))
    return "Fill in every box: write a chain from its head, as in 'KEY -> KEY', and _ for an empty "
           "chain.";
  return fmt::format("Fill in every box: write _ for an empty slot{}.",
                     has_erase(exercise) ? " and DEL for a tombstone" : "");
}

std::string html_paragraphs(const std::string& text) {
  std::string html;
  for (const Paragraph& paragraph : paragraphs_of(text)) {
    html += fmt::format("<{0}>{1}</{0}>", paragraph.is_displayed ? "pre" : "p",
                        cloze_html(text::joined(paragraph.lines, "\n")));
  }
  return html;
}

std::string gap_code(const homework::Gap& gap) {
  std::vector<std::string> alternatives;
  for (const std::string& accepted : gap.accepted) {
    const std::string code = "=" + box_text(accepted);
    if (std::ranges::count(alternatives, code) == 0) alternatives.push_back(code);
  }
  if (gap.rejected.empty()) return "{1:SHORTANSWER:" + text::joined(alternatives, "~") + "}";
  // In one order, whichever is right.
  const std::string wrong = box_text(gap.rejected[0]);
  return "{1:MULTICHOICE:" +
         (gap.accepted[0] > gap.rejected[0] ? alternatives[0] + "~" + wrong
                                            : wrong + "~" + alternatives[0]) +
         "}";
}

std::string gaps_html(const std::vector<homework::Gap>& gaps) {
  std::string html;
  for (const homework::Gap& gap : gaps)
    html += "<tr><td>" + cloze_html(gap.label) + "</td><td>" + gap_code(gap) + "</td></tr>";
  return html.empty() ? html : "<table>" + html + "</table>";
}

void add_moodle_text(pugi::xml_node parent, const char* name, const std::string& text,
                     bool is_html) {
  pugi::xml_node node = parent.append_child(name);
  if (is_html) node.append_attribute("format") = "html";
  node.append_child("text").text() = xml_safe(text).c_str();
}

void add_moodle_question(pugi::xml_node quiz, const std::string& name,
                         const homework::SheetQuestion& asked, const homework::Exercise& exercise) {
  const homework::Solution& solution = exercise.solution;
  pugi::xml_node question = quiz.append_child("question");
  question.append_attribute("type") = solution.gaps.empty() ? "essay" : "cloze";
  add_moodle_text(question, "name", name, false);
  add_moodle_text(
      question, "questiontext",
      html_paragraphs(exercise.text) +
          html_paragraphs(solution.gaps.empty() ? "" : box_instructions(asked, exercise)) +
          gaps_html(solution.gaps),
      true);
  std::string worked;
  for (const std::string& step : solution.steps) worked += "<li>" + cloze_html(step) + "</li>";
  add_moodle_text(question, "generalfeedback",
                  "<ul>" + worked + "</ul><pre>" + cloze_html(solution.answer) + "</pre>", true);
  if (!solution.gaps.empty()) return;
  question.append_child("defaultgrade").text() = points_text(asked.points).c_str();
  question.append_child("responseformat").text() = "monospaced";
}

}  // namespace

std::string moodle_xml(const homework::Sheet& sheet, const std::vector<Variant>& variants) {
  pugi::xml_document document;
  document.append_child(pugi::node_comment).set_value(" hashproof questions, format 1 ");
  pugi::xml_node quiz = document.append_child("quiz");
  for (std::size_t index = 0; index < sheet.questions.size(); ++index) {
    const homework::SheetQuestion& question = sheet.questions[index];
    pugi::xml_node category = quiz.append_child("question");
    category.append_attribute("type") = "category";
    // One slash starts a subcategory, and two stand for a slash.
    add_moodle_text(category, "category",
                    "$course$/" + homework::replaced(sheet.title, "/", "//") + "/" +
                        homework::replaced(question.id, "/", "//"),
                    false);
    std::set<std::string> texts;
    for (const Variant& variant : variants) {
      const homework::Exercise& exercise = *variant.exercises[index];
      if (!texts.insert(exercise.text).second) continue;
      add_moodle_question(quiz,
                          question.varies() ? question.id + " " + variant.student : question.id,
                          question, exercise);
    }
  }
  return xml_text(document);
}

}  // namespace hashproof::interface
