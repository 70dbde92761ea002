#include <fmt/core.h>

#include <algorithm>

#include "../../../families/formula/latex.hpp"
#include "../../../families/syntax/parse.hpp"
#include "../../../families/text/latex.hpp"
#include "../../../families/text/unicode.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../proofs/homework/answers/typed.hpp"
#include "../../../tables/schemes/key_formula.hpp"
#include "handouts.hpp"

namespace hashproof::interface {
namespace {

using text::latex_text;

constexpr std::string_view latex_preamble = R"(% hashproof handout, format 1
\documentclass{article}
\usepackage{iftex,amsmath,amssymb}
\ifPDFTeX\usepackage[T1]{fontenc}\usepackage[utf8]{inputenc}\fi
\IfFileExists{lmodern.sty}{\ifPDFTeX\usepackage{lmodern}\fi}{}
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\setlength{\emergencystretch}{3em}
\binoppenalty=9000 \relpenalty=9000
)";

/// Pieces of a question's text, each with its LaTeX.
using Formulas = std::vector<std::pair<std::string, std::string>>;

/// The mathematics in the sentences that hashproof writes itself.
Formulas fixed_formulas() {
  return {
      {"Pr[h(x) = h(y)] <= c/m", R"($\Pr[h(x) = h(y)] \le c/m$)"},
      {"Pr[h(x) = i and h(y) = j] <= c/m^2", R"($\Pr[h(x) = i \text{ and } h(y) = j] \le c/m^2$)"},
      {"Pr[h(x1) = i1 and ... and h(xk) = ik] <= c/m^k",
       R"($\Pr[h(x_1) = i_1 \text{ and } \ldots \text{ and } h(x_k) = i_k] \le c/m^k$)"},
      {"Pr[h(x) = i] <= c/m", R"($\Pr[h(x) = i] \le c/m$)"},
      {"Pr[h(x) xor h(y) = d] <= c/m", R"($\Pr[h(x) \oplus h(y) = d] \le c/m$)"},
      {"Pr[h(x) - h(y) = d modulo m] <= c/m", R"($\Pr[h(x) - h(y) \equiv d \pmod m] \le c/m$)"},
      {"[n] is 0..n-1", R"($[n]$ is $\{0, \ldots, n - 1\}$)"},
      {"x mod m", R"($x \bmod m$)"},
      {"((a*x + b) mod p) mod m", R"($((a \cdot x + b) \bmod p) \bmod m$)"},
      {"0 <= b < p", R"($0 \le b < p$)"},
      {"0 < a < p", "$0 < a < p$"},
      {"k^2", "$k^2$"},
      {"e^(-(m/n) (ln 2)^2)", R"($e^{-(m/n) (\ln 2)^2}$)"}};
}

std::string latex_where(const std::vector<formula::Clause>& clauses) {
  const auto parts =
      text::texts(clauses, [](const formula::Clause& clause) { return "$" + latex(clause) + "$"; });
  return parts.empty() ? "" : "where " + text::listed(parts);
}

/// Of the field hash, step or probe.
Formulas key_formula(const homework::Field& field, Caret caret) {
  using Inputs = tables::KeyFormula::Inputs;
  text::Warnings ignored;
  const tables::KeyFormula read({field.name, field.text},
                                field.name == "probe" ? Inputs::Attempt : Inputs::KeyAndIndex,
                                caret, ignored);
  const std::string where = latex_where(read.formula().clauses);
  const std::string code =
      "$" + latex_definition(read.formula()) + "$" + (where.empty() ? "" : " " + where);
  return {{field.text, code}, {read.text(), code}};
}

/// A formula that cannot be read on its own stays as the teacher typed it.
class QuestionFormulas {
 public:
  explicit QuestionFormulas(const homework::Fields& fields) : fields_(fields) {
    if (fields.has("caret"))
      caret_ = fields.choice("caret", "power xor") == "xor" ? Caret::Xor : Caret::Power;
  }

  /// The family, from the lines that show it.
  std::optional<std::string> displayed(const std::string& shown) try {
    if (!fields_.has("family")) return std::nullopt;
    // The constants that the question asks for are declared, but not shown as if they were drawn.
    const std::string over = fields_.has("over") ? fields_.text("over") : "";
    formula::Formula family = syntax::parse_formula({"", shown}, caret_, ignored_, over).formula;
    if (family.clauses.empty()) return std::nullopt;
    for (const formula::Clause& clause : family.clauses) {
      for (const formula::Expression& name : clause.names) names_.push_back(name.text);
    }
    head_ = family.head;
    for (const formula::Clause& asked : syntax::parse_clauses({"", over}, caret_, ignored_)) {
      std::erase_if(family.clauses, [&](const formula::Clause& clause) {
        return clause.names[0].text == asked.names[0].text;
      });
    }
    const std::string where = latex_where(family.clauses);
    return "$\\displaystyle " + latex_definition(family) + "$\\par\n" + where + "\n";
  } catch (const Error&) {
    return std::nullopt;
  }

  /// Requires: displayed() has seen the family, if its names are needed.
  Formulas in_sentences() {
    Formulas formulas;
    for (const homework::Field& field : fields_.all) {
      for (auto& formula : of_field(field)) formulas.push_back(std::move(formula));
    }
    for (auto& formula : fixed_formulas()) formulas.push_back(std::move(formula));
    return formulas;
  }

 private:
  Formulas of_field(const homework::Field& field) try {
    if (homework::is_among(field.name, "hash step probe")) return key_formula(field, caret_);
    if (field.name == "over") {
      const std::string where =
          latex_where(syntax::parse_clauses({"", field.text}, caret_, ignored_));
      return {{field.text, where.substr(where.find(' ') + 1)}};
    }
    if (field.name != "expression") return {};
    const syntax::Context context = {[&](const std::string& name) {
                                       return name == "h" || name == head_ ||
                                              std::ranges::count(names_, name) > 0;
                                     },
                                     caret_,
                                     {"h", head_},
                                     &ignored_};
    return {{field.text, "$" + latex(syntax::parse_expression({"", field.text}, context)) + "$"}};
  } catch (const Error&) {
    return {};
  }

  const homework::Fields& fields_;
  Caret caret_ = Caret::Refuse;
  text::Warnings ignored_;
  std::vector<std::string> names_ = {"buckets"};
  std::string head_ = "h";
};

/// A formula counts only as a whole: after a space, and before the end of a clause or a word.
std::string latex_sentences(std::string_view text, const Formulas& formulas) {
  std::string result;
  std::size_t done = 0;
  for (std::size_t at = 1; at < text.size(); ++at) {
    if (text[at - 1] != ' ') continue;
    std::size_t longest = 0;
    const std::string* code = nullptr;
    for (const auto& [typed, latex] : formulas) {
      const std::string_view piece = text::trimmed(typed);
      if (piece.size() <= longest || !text.substr(at).starts_with(piece)) continue;
      const std::string_view rest = text.substr(at + piece.size());
      const bool ends =
          rest.empty() || (rest.find_first_of(".,:?") == 0 && (rest.size() == 1 || rest[1] == ' '));
      if (!ends && !rest.starts_with(" with ") && !rest.starts_with(" and ") &&
          !rest.starts_with(" slots,"))
        continue;
      longest = piece.size();
      code = &latex;
    }
    if (code == nullptr) continue;
    result += latex_text(text.substr(done, at - done)) + *code;
    done = at += longest;
  }
  return result + latex_text(text.substr(done));
}

/// In a fixed width, with its spaces kept, so that columns stay aligned.
std::string latex_lines(const std::vector<std::string>& lines) {
  std::string result = "\\ttfamily\\setlength{\\parskip}{0pt}\n";
  for (const std::string& line : lines)
    result += "\\mbox{}" + homework::replaced(latex_text(line), " ", "\\ ") + "\\par\n";
  return result;
}

std::string latex_quote(const std::string& content) {
  return "\\begin{quote}\\raggedright\n" + content + "\\end{quote}\n";
}

/// Text that the teacher wrote.
std::string latex_paragraphs(const std::string& text) {
  std::string result;
  for (const Paragraph& paragraph : paragraphs_of(text)) {
    result += paragraph.is_displayed
                  ? latex_quote(latex_lines(paragraph.lines))
                  : text::latex_with_mathematics(text::joined(paragraph.lines, " ")) + "\n\n";
  }
  return result;
}

std::string latex_question(const homework::Exercise& exercise) {
  if (exercise.fields.has("text")) return latex_paragraphs(exercise.text);
  QuestionFormulas formulas(exercise.fields);
  std::string result;
  for (const Paragraph& paragraph : paragraphs_of(exercise.text)) {
    const std::string joined = text::joined(paragraph.lines, paragraph.is_displayed ? "\n" : " ");
    result += paragraph.is_displayed
                  ? latex_quote(formulas.displayed(joined).value_or(latex_lines(paragraph.lines)))
                  : latex_sentences(joined, formulas.in_sentences()) + "\n\n";
  }
  return result;
}

std::string latex_solution(const homework::SheetQuestion& question,
                           const homework::Solution& solution) {
  std::string result;
  for (const std::string& step : solution.steps) result += "\\item " + latex_text(step) + "\n";
  if (!result.empty())
    result = "\\begin{itemize}\\setlength{\\itemsep}{0pt}\n" + result + "\\end{itemize}\n";
  if (solution.answer.empty()) return result;
  return result + "Answer:\n" +
         (question.kind == "manual"
              ? latex_paragraphs(solution.answer)
              : latex_quote(latex_lines(homework::pieces_of(solution.answer, '\n'))));
}

}  // namespace

std::string latex_handout(const homework::Sheet& sheet, const Variant& variant, bool is_key) {
  std::string body =
      "\\section*{" + text::latex_with_mathematics(sheet.title) + (is_key ? ": key}\n" : "}\n");
  if (!variant.student.empty()) body += "Student: " + latex_text(variant.student) + "\n\n";
  body += latex_paragraphs(sheet.text);
  for (std::size_t index = 0; index < sheet.questions.size(); ++index) {
    const homework::SheetQuestion& question = sheet.questions[index];
    const homework::Exercise& exercise = *variant.exercises[index];
    body += "\\subsection*{" + latex_text(question_heading(question)) + "}\n" +
            latex_question(exercise);
    if (is_key) {
      body += latex_solution(question, exercise.solution);
    } else if (const std::string form = answer_form(question, exercise); !form.empty()) {
      body += "\\emph{Form of the answer:} " + latex_text(form) + "\n\n";
    }
  }
  return fmt::format("{}{}\\begin{{document}}\n{}\\end{{document}}\n", latex_preamble,
                     text::latex_definitions(body).preamble, body);
}

}  // namespace hashproof::interface
