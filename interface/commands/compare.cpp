#include "../../properties/of_families/compare/compare.hpp"

#include <fmt/core.h>

#include "../../families/sources/reading.hpp"
#include "../../families/text/unicode.hpp"
#include "../../families/text/wording.hpp"
#include "../../properties/of_families/compare/aimed_search.hpp"
#include "commands.hpp"
#include "options/claim.hpp"
#include "options/code.hpp"
#include "results/unfinished.hpp"

namespace hashproof::interface {
namespace {

using compare::Comparison;

Comparison read_comparison(Call& call, const ReadOptions& reading) {
  const FamilyArgument family(call.text("FAMILY"), call.files());
  text::Warnings warnings;
  try {
    Comparison comparison = Comparison::read(family.formula(warnings),
                                             {"", call.text("EXPRESSION")}, reading, warnings);
    call.warn(warnings.all());
    return comparison;
  } catch (const text::Refusal& refusal) {
    throw family.explained(refusal, reading);
  }
}

/// Numbers are strings, and a parameter may be a fraction.
Json input_json(const formula::Value& value) {
  return value.is_vector() ? Json(mapped(value.entries(), input_json)) : Json(value.to_string());
}

Json difference_json(const Comparison& comparison, const compare::Difference& witness) {
  Json inputs = Json::Object();
  for (std::size_t part = 0; part < 2; ++part) {
    const formula::Inputs& names = part == 0 ? comparison.keys() : comparison.functions();
    for (std::size_t i = 0; i < names.slots.size(); ++i) {
      inputs.add(names.program->names()[names.slots[i]].text,
                 input_json(witness.input.entries()[part].entries()[i]));
    }
  }
  return Json::Object{{"inputs", inputs},
                      {"family_value", witness.values[0]},
                      {"expression_value", witness.values[1]}};
}

void add_method(const compare::Result& result, const Options& options, Document& out) {
  if (result.verdict == Verdict::Undecided) {
    out.field("work", result.reason + "\nCompare a smaller instance, raise " +
                          text::option("max-work") + ", or try " +
                          text::option("method", "sample") + ".");
    return;
  }
  const bool is_search = result.method == Method::Sampling;
  out.add("method", to_string(result.method));
  if (is_search) {
    out.add("cases_tried", Integer(result.tried))
        .add("seed", Integer(options.seed))
        .add("effort", effort_json(options, compare::search_version));
  }
  if (result.verdict == Verdict::Unrefuted) {
    out.field("tried", text::counted(result.tried, "case") +
                           ", counting repeats: random ones, and others at the ends of the sets,\n"
                           "at carries and at multiples of the moduli");
  }
  out.field("method", fmt::format("{}{}: {}", to_string(result.method),
                                  is_search ? fmt::format(" with seed {}", options.seed) : "",
                                  result.reason));
}

Document run_compare(Call& call) {
  const Options options = read_checking_options(call);
  const ReadOptions reading = read_family_options(call);
  const Comparison comparison = read_comparison(call, reading);
  const compare::Result result = compare::decide(comparison, options);
  const std::string expression = text::shortened(comparison.expression_text());

  Document out = {.status = status_of(result.verdict, options)};
  out.add("verdict", to_string(result.verdict));
  out.headline(result.verdict, compare::headline(result.verdict, expression));
  out.field("formula", comparison.family_text());
  const Json code = add_code(reading.code.get(), out);
  const Integer& cases = comparison.cases().size();
  out.field("size", (comparison.is_counted() ? "" : "at most ") + text::counted(cases, "case"));
  if (result.witness) {
    out.field("witness", describe(comparison, *result.witness, expression));
    out.add("witness", difference_json(comparison, *result.witness));
  }
  add_method(result, options, out);
  out.add("reason", result.reason)
      .add("family", comparison.family_text())
      .add("expression", comparison.expression_text())
      .add(comparison.is_counted() ? "cases" : "cases_at_most", cases)
      .add_all(code);
  return out;
}

}  // namespace

Command compare_command() {
  return {
      "compare", "Decide whether code or another expression computes a family's formula",
      joined({{{"FAMILY", "", "A formula, a built-in, or a file with either"},
               {"EXPRESSION", "", "In the names of the family, such as 'line(x, a, b)'"},
               method_parameter(),
               sample_work_parameter(),
               caret_parameter()},
              code_parameters(),
              work_parameters(),
              checking_output_parameters()}),
      "Examples:\n"
      "  hashproof compare 'multiply-shift where w = 8, l = 3' '(a*x // 32) & 7'\n"
      "  hashproof compare '(a*x + b) mod p where p = 2^61 - 1, x, a, b in [p]' 'line(x, a, b)' "
      "--source hash.c",
      run_compare};
}

}  // namespace hashproof::interface
