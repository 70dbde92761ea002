#include <fmt/core.h>

#include "../../../families/sources/reading.hpp"
#include "../../../families/text/wording.hpp"
#include "../../../properties/of_families/for_all/check_for_all.hpp"
#include "../../../properties/of_families/prover/wording.hpp"
#include "closed.hpp"
#include "goal.hpp"

namespace hashproof::homework {
namespace {

for_all::GeneralClaim read_general_claim(const Task& task, text::Warnings& warnings) {
  const Fields& fields = task.fields;
  if (fields.has("keys")) throw fields.bad("keys", "Keep either it or 'for-all'.");
  if (task.options.strategy == Strategy::Sample)
    throw fields.bad("method", "A claim for all sizes is proven, or tried on exact instances.");
  const auto file = family_file(task.sheet, fields);
  return {file ? FamilyArgument(file->string(), *task.sheet.files).formula(warnings)
               : fields.document("family", "\"carter-wegman\""),
          read_family_fields(fields),
          read_property(fields),
          read_typed_bound(fields),
          fields.document("for-all"),
          warnings};
}

}  // namespace

Exercise solve_general_verdict(const Task& task) {
  text::Warnings warnings;
  const for_all::GeneralClaim claim = read_general_claim(task, warnings);
  const for_all::GeneralReport report = check_for_all(claim, task.options);
  const bool holds = report.verdict == Verdict::Holds;
  if (!holds && !report.failed) {
    throw OutOfReach(
        "neither a proof nor a failing instance was found" +
        (report.proof_stopped.empty() ? "" : ": " + prover::plain_text(report.proof_stopped)));
  }
  const Goal goal = {claim.property(), std::nullopt, read_typed_bound(task.fields)};
  Exercise exercise;
  exercise.warnings = warnings.parts();
  exercise.text = fmt::format(
      "A function h is drawn uniformly from this family, where [n] is 0..n-1:{}Is it {} for all "
      "positive integers with {}? {}",
      displayed(claim.family_text()), goal.name(), claim.hypotheses_text(), goal.meaning());
  std::string reason;
  if (holds) {
    exercise.solution.steps = prover::proof_paragraphs(*report.proof);
    reason = fmt::format("It is {} for all of them: a proof gives c <= {}.", goal.name(),
                         prover::plain_text(report.proof->c_at_most));
  } else {
    const auto& [where, family, instance_claim, found] = *report.failed;
    exercise.solution.steps = decision_of(found, family, instance_claim).steps;
    exercise.solution.steps.insert(exercise.solution.steps.begin(), "take " + to_string(where));
    reason = fmt::format("It is not {} for all of them: {}.", goal.name(),
                         text::joined(exercise.solution.steps, "; "));
  }
  return ask_verdict(task, std::move(exercise), holds, goal.subject(), std::move(reason));
}

}  // namespace hashproof::homework
