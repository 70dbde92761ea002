#include "../../families/formula/latex.hpp"
#include "../../families/sources/formula_source.hpp"
#include "../../families/sources/reading.hpp"
#include "../../families/text/wording.hpp"
#include "../../properties/of_families/for_all/hypotheses.hpp"
#include "../../properties/of_families/sweep.hpp"
#include "commands.hpp"
#include "options/usual.hpp"
#include "results/family.hpp"

namespace hashproof::interface {
namespace {

void add_latex(const formula::Formula& formula, Document& out) {
  const std::string definition = latex_definition(formula);
  const auto clauses =
      text::texts(formula.clauses, [](const formula::Clause& clause) { return latex(clause); });
  out.field("latex", definition + "\n" + text::joined(clauses, ",\\ "));
  out.add("latex", Json::Object{{"definition", definition}, {"clauses", clauses}});
}

std::vector<std::string> names_left_free(const Call& call, text::Warnings& warnings) {
  if (call.has("for-all") && call.has("over")) {
    throw text::Refusal(
        text::option("for-all") + " and " + text::option("over") + " both leave constants free",
        "Keep one.");
  }
  if (const auto clauses = call.find("over")) {
    return text::texts(
        instances_of({text::option("over"), *clauses}, read_caret(call), warnings).front(),
        &Instance::value_type::first);
  }
  if (!call.has("for-all")) return {};
  return text::texts(for_all::read_hypotheses({text::option("for-all"), call.text("for-all")},
                                              read_caret(call), warnings)
                         .names,
                     &formula::Expression::text);
}

/// Nothing is evaluated, so the constants need no values and the sets may be of any size.
Document read_without_sizes(Call& call, const FamilyArgument& family) {
  text::Warnings warnings;
  const std::vector<std::string> free = names_left_free(call, warnings);
  const formula::Resolved resolved =
      resolve_family(family.formula(warnings), free, read_family_options(call), warnings);
  call.warn(warnings.all());
  const std::string printed = print(resolved.formula());
  Document out;
  out.field("family", printed);
  out.add("family", printed).add("family_format", "formula");
  add_latex(resolved.formula(), out);
  return out;
}

Document read_with_sizes(Call& call, const Family& family) {
  call.warn(family.warnings());
  Document out;
  out.data = add_family(family, out);
  if (const auto* source = dynamic_cast<const formula::FormulaSource*>(&family.source()))
    add_latex(source->program().formula(), out);
  return out;
}

Document run_read(Call& call) {
  const FamilyArgument family(call.text("FAMILY"), call.files());
  if (call.has("for-all") || call.has("over")) return read_without_sizes(call, family);
  try {
    return read_with_sizes(call, family.read(read_family_options(call)));
  } catch (const text::Refusal& refusal) {
    if (refusal.parts().fault != text::Fault::PastLimit) throw;
    // `check` may still prove a claim about it.
    try {
      Document out = read_without_sizes(call, family);
      call.warn({"the sizes are left out: " + refusal.parts().cause.to_string()});
      return out;
    } catch (const text::Refusal&) {
      throw refusal;  // the limit is the plainer cause
    }
  }
}

}  // namespace

Command read_command() {
  return {"read", "Show how a family is read, as text and as LaTeX",
          joined({family_parameters(),
                  {{"--for-all", "HYPOTHESES", "Leave these constants free, as 'check' does"},
                   {"--over", "CLAUSES", "Leave these constants free, as 'sweep' does"}},
                  output_parameters()}),
          "Examples:\n"
          "  hashproof read 'ax + b mod p where p = 17, x, a, b in Z_p'\n"
          "  hashproof read multiply-shift --for-all 'w >= 1, l in 1..w'",
          run_read};
}

}  // namespace hashproof::interface
