#include "handouts.hpp"

#include <fmt/core.h>

#include <array>

#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"
#include "../../proofs/homework/answers/typed.hpp"
#include "results.hpp"

namespace hashproof::cli {
namespace {

std::string markdown_text(std::string_view text) {
  std::string result;
  for (const char c : text::printable(text)) {
    if (std::string_view("\\`*_[]<>|#$&~^").find(c) != std::string_view::npos) result += '\\';
    result += c == '\n' ? ' ' : c;
  }
  return result;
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

std::string latex_character(char32_t c) {
  constexpr std::u32string_view signs = U"⌊⌋⌈⌉∈⊕⋅∗≤≥≠≈−Σ∑√∅ℎℤα";
  constexpr std::array commands = {"\\lfloor", "\\rfloor",   "\\lceil", "\\rceil", "\\in",
                                   "\\oplus",  "\\cdot",     "*",       "\\le",    "\\ge",
                                   "\\ne",     "\\approx",   "-",       "\\Sigma", "\\Sigma",
                                   "\\surd",   "\\emptyset", "h",       "Z",       "\\alpha"};
  if (const std::size_t at = signs.find(c); at != std::u32string_view::npos)
    return fmt::format("\\ensuremath{{{}}}", commands[at]);
  if (c == '\\') return "\\textbackslash{}";
  if (c == '^') return "\\textasciicircum{}";
  if (c == '~') return "\\textasciitilde{}";
  if (c == '\'') return "\\textquotesingle{}";
  if (c == '\n' || text::is_space(c)) return " ";
  if (text::is_invisible(c)) return "";
  const std::string character = text::to_utf8(c);
  if (std::u32string_view(U"{}$&#_%").find(c) != std::u32string_view::npos) return "\\" + character;
  // Braces keep these from joining into other signs, or from being taken for a command's option.
  return std::u32string_view(U"<>-[]`\"").find(c) != std::u32string_view::npos
             ? "{" + character + "}"
             : character;
}

std::string latex_text(std::string_view text) {
  const std::string shown = text::printable(text);
  std::string result;
  for (std::size_t at = 0; at < shown.size();)
    result += latex_character(text::next_character(shown, at));
  return result;
}

std::string latex_paragraphs(const std::string& text) {
  std::string result;
  for (const Paragraph& paragraph : paragraphs_of(text)) {
    if (paragraph.is_displayed) result += "\\begin{quote}\\ttfamily\\raggedright\n";
    for (const std::string& line : paragraph.lines)
      result += latex_text(line) + (paragraph.is_displayed ? "\\par\n" : "\n");
    result += paragraph.is_displayed ? "\\end{quote}\n" : "\n";
  }
  return result;
}

std::string question_heading(const homework::SheetQuestion& question) {
  return fmt::format("{} ({} point{})", question.id, points_text(question.points),
                     question.points == 1 ? "" : "s");
}

std::string answer_paragraphs(const homework::Solution& solution) {
  return solution.answer.empty()
             ? ""
             : "Answer:\n    " + homework::replaced(solution.answer, "\n", "\n    ");
}

}  // namespace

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

std::string latex_handout(const homework::Sheet& sheet, const Variant& variant, bool is_key) {
  std::string page =
      "% hashproof handout, format 1\n\\documentclass{article}\n\\usepackage{iftex}\n"
      "\\ifPDFTeX\\usepackage[T1]{fontenc}\\usepackage[utf8]{inputenc}\\fi\n"
      "\\setlength{\\parindent}{0pt}\n\\setlength{\\parskip}{6pt}\n\\begin{document}\n";
  page += "\\section*{" + latex_text(sheet.title) + (is_key ? ": key}\n" : "}\n");
  if (!variant.student.empty()) page += "Student: " + latex_text(variant.student) + "\n\n";
  page += latex_paragraphs(sheet.text);
  for (std::size_t index = 0; index < sheet.questions.size(); ++index) {
    const homework::Exercise& exercise = *variant.exercises[index];
    page += "\\subsection*{" + latex_text(question_heading(sheet.questions[index])) + "}\n" +
            latex_paragraphs(exercise.text);
    if (!is_key) continue;
    std::string items;
    for (const std::string& step : exercise.solution.steps)
      items += "\\item " + latex_text(step) + "\n";
    if (!items.empty())
      page += "\\begin{itemize}\\setlength{\\itemsep}{0pt}\n" + items + "\\end{itemize}\n";
    page += latex_paragraphs(answer_paragraphs(exercise.solution));
  }
  return page + "\\end{document}\n";
}

}  // namespace hashproof::cli
