#include "handouts.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../../families/text/pieces.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../proofs/homework/answers/typed.hpp"
#include "../../../properties/of_tables/trace/trace.hpp"
#include "grades.hpp"

namespace hashproof::interface {
namespace {

std::string markdown_text(std::string_view text) {
  return text::backslashed(text::replaced(text::printable(text), "\n", " "), "\\`*_[]<>|#$&~^");
}

std::string markdown_paragraphs(const std::string& text) {
  std::string result;
  for (const Paragraph& paragraph : paragraphs_of(text)) {
    result += paragraph.is_displayed ? "    " + text::joined(paragraph.lines, "\n    ")
                                     : markdown_text(text::joined(paragraph.lines, " "));
    result += "\n\n";
  }
  return result;
}

std::string answer_paragraphs(const homework::Solution& solution) {
  return solution.answer.empty()
             ? ""
             : "Answer:\n    " + homework::replaced(solution.answer, "\n", "\n    ");
}

std::string table_form(const homework::Exercise& exercise) {
  const trace::Trace& trace = *exercise.solution.trace;
  if (is_filter(trace.scheme)) return "the bits in one row, from bit 0 on.";
  if (exercise.fields.flag("links"))
    return "a line 'SLOT: KEY next SLOT' for each key, without 'next' at the end of a chain.";
  if (has_lists(trace.scheme))
    return "a line 'SLOT: KEY -> KEY' for each chain that is not empty, from its head.";
  const bool has_two = !has_cellar(trace.scheme) && trace.table.size() > trace.m;
  return fmt::format("the keys in one row{}, from slot 0 on, with _ for an empty slot{}.",
                     has_two ? " for each array" : "",
                     has_erase(exercise) ? " and DEL for a tombstone" : "");
}

}  // namespace

std::string question_heading(const homework::SheetQuestion& question) {
  return fmt::format("{} ({} point{})", question.id, points_text(question.points),
                     question.points == 1 ? "" : "s");
}

bool has_erase(const homework::Exercise& exercise) {
  return exercise.solution.trace && std::ranges::count(exercise.solution.trace->steps,
                                                       steps::Verb::Erase, &trace::Step::kind) > 0;
}

std::string answer_form(const homework::SheetQuestion& question,
                        const homework::Exercise& exercise) {
  const std::vector<homework::Gap>& gaps = exercise.solution.gaps;
  if (question.kind == "manual") return "";
  if (question.kind == "trace") return table_form(exercise);
  if (question.kind == "counterexample") return "the keys, with commas.";
  if (question.kind == "design")
    return "a formula with the sets of its parameters, or a line of values for each function.";
  if (question.kind == "program")
    return "the source, in a file named " + exercise.fields.text("file") + ".";
  if (gaps.empty())
    return question.kind == "fks" ? "a line for each function."
                                  : "the keys in their order, with commas.";
  if (homework::is_among(exercise.solution.answer, "yes no")) return "yes or no.";
  if (!gaps[0].label.empty()) return "a list with commas, or 'none'.";
  const bool is_count = homework::is_among(question.kind, "probes reach orders least bloom-size") ||
                        exercise.fields.has("chance");
  return is_count ? "a whole number."
                  : fmt::format("a whole number, a fraction, or a decimal with {} places or more.",
                                exercise.fields.number_or("places", 1, 40, 2));
}

std::vector<Paragraph> paragraphs_of(const std::string& text) {
  std::vector<Paragraph> paragraphs;
  bool after_gap = true;
  for (const std::string& line : homework::pieces_of(text::printable(text), '\n')) {
    const bool is_displayed = line.starts_with("    ");
    const bool is_gap = text::trimmed(line).empty();
    if (!is_gap && (after_gap || paragraphs.back().is_displayed != is_displayed))
      paragraphs.push_back({{}, is_displayed});
    if (!is_gap) paragraphs.back().lines.push_back(line.substr(is_displayed ? 4 : 0));
    after_gap = is_gap;
  }
  return paragraphs;
}

std::string markdown_handout(const homework::Sheet& sheet, const Variant& variant, bool is_key) {
  std::string page = fmt::format("<!-- hashproof handout, format 1 -->\n\n# {}{}\n\n",
                                 markdown_text(sheet.title), is_key ? ": key" : "");
  if (!variant.student.empty()) page += "Student: " + markdown_text(variant.student) + "\n\n";
  page += markdown_paragraphs(sheet.text);
  for (std::size_t index = 0; index < sheet.questions.size(); ++index) {
    const homework::Exercise& exercise = *variant.exercises[index];
    page += "## " + markdown_text(question_heading(sheet.questions[index])) + "\n\n" +
            markdown_paragraphs(exercise.text);
    if (!is_key) continue;
    for (const std::string& step : exercise.solution.steps)
      page += "- " + markdown_text(step) + "\n";
    page += "\n" + markdown_paragraphs(answer_paragraphs(exercise.solution));
  }
  page.pop_back();
  return page;
}

}  // namespace hashproof::interface
