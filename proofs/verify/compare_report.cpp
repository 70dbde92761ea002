#include <fmt/core.h>

#include <algorithm>
#include <vector>

#include "../../families/lists.hpp"
#include "../../families/numbers/arithmetic.hpp"
#include "../../families/text/wording.hpp"
#include "../../properties/of_families/compare/comparison.hpp"
#include "../../properties/run/meter.hpp"
#include "named_code.hpp"
#include "searches.hpp"

namespace hashproof::verify {
namespace {

using compare::Case;
using compare::Comparison;

formula::Value saved_input(const Field& field) {
  if (field.is_list()) return formula::Value(mapped(field.items(), saved_input));
  return formula::Value(Real(field.fraction()));
}

void recheck_difference(const Field& witness, const Comparison& comparison, Audit& audit) {
  const auto tuple_of = [&](const formula::Inputs& inputs) {
    return formula::Value(mapped(inputs.slots, [&](std::size_t slot) {
      return saved_input(witness["inputs"][inputs.program->names()[slot].text]);
    }));
  };
  const Case input(std::vector{tuple_of(comparison.keys()), tuple_of(comparison.functions())});
  if (!comparison.admits(input)) wrong(witness["inputs"], "they are not in the family's sets");
  const std::array<Integer, 2> values = comparison.values_at(input);
  expect(witness["family_value"], values[0], "the formula");
  expect(witness["expression_value"], values[1], "the expression");
  if (values[0] == values[1]) wrong(witness, "both of its values are the same");
  audit.checked("the witness, by both of its values at " + comparison.describe(input));
}

void recheck_all_cases(const Field& report, const Comparison& comparison, Audit& audit) {
  if (!comparison.is_counted()) wrong(report["verdict"], "the cases are too many to count");
  const Integer& all = comparison.cases().size();
  const double cost = comparison.cost();
  const double steps = std::min(cost * approximate(all), 1e300);
  // A part of the work may still find a report wrong.
  const auto some = static_cast<std::uint64_t>(std::min(audit.work_left(), 1e9) / cost);
  const bool takes_all = audit.affords(steps);
  const Integer end = takes_all ? all : some;
  Meter meter(audit.options().observer, "comparing the cases again");
  Dice dice(audit.options().seed);
  for (Integer next = 0; next < end;) {
    meter.reach(approximate(next) / approximate(end));
    std::vector<Case> batch;
    for (; next < end && batch.size() < comparison.batch_size(); next += 1)
      batch.push_back(takes_all ? comparison.cases().at(next) : comparison.cases().draw(dice));
    if (const auto difference = comparison.first_difference(batch))
      wrong(report["verdict"], "the values differ at " + comparison.describe(difference->input));
  }
  audit.checked(fmt::format("that the values are equal in {}{}", takes_all ? "all " : "",
                            text::counted(end, takes_all ? "case" : "random case")));
  if (!takes_all) audit.unsettled("the other cases: " + Audit::too_much(steps));
}

void recheck_verdict(const Field& report, const Comparison& comparison, Audit& audit) try {
  const std::string& verdict = report["verdict"].text();
  expect_presence(report, "witness", verdict == "refuted", "the verdict is " + verdict);
  if (verdict == "refuted") return recheck_difference(report["witness"], comparison, audit);
  if (verdict == "undecided")
    return audit.unsettled("the report is undecided, so it has no verdict to recheck");
  const bool is_search = report["method"].text() == "sampling";
  expect_text(report["verdict"], is_search ? "unrefuted" : "holds", "its method");
  if (is_search) return repeat_comparison(report, comparison, audit);
  expect_text(report["method"], "enumeration", "a comparison that holds");
  recheck_all_cases(report, comparison, audit);
} catch (const text::Refusal& refusal) {
  if (!refusal.parts().place.document) throw;  // it is about a field of the report
  throw Discrepancy{"verdict", "there is none, since " + refusal.parts().cause.to_string()};
}

}  // namespace

void audit_comparison(const Field& report, Audit& audit) {
  text::Warnings ignored;
  const Comparison comparison = Comparison::read(
      {"family", report["family"].text()}, {"expression", report["expression"].text()},
      {.code = code_for(report, audit.request())}, ignored);
  expect(report[comparison.is_counted() ? "cases" : "cases_at_most"], comparison.cases().size(),
         "the family");
  audit.checked("the size, from the formula: " + text::counted(comparison.cases().size(), "case"));
  recheck_verdict(report, comparison, audit);
}

}  // namespace hashproof::verify
