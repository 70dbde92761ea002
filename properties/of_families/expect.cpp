#include "../expect.hpp"

#include <fmt/core.h>

#include "expectation/estimate.hpp"

namespace hashproof {

Expectation expect(const Family& family, std::string_view expression, const Options& options,
                   Caret caret) {
  text::Warnings warnings;
  const probability::Question question(family.source(), {"", std::string(expression)}, std::nullopt,
                                       caret, warnings);
  const probability::Statistic* only = question.only_statistic();
  return {expectation::ExactSolver(question, options).value(),
          only != nullptr && only->moment == probability::Moment::Probability, question.text(),
          warnings.all()};
}

ExpectAnswer expect_or_estimate(const Family& family, const ExpectQuestion& question,
                                const Options& options) {
  text::Warnings warnings;
  std::optional<text::Document> draws;
  if (question.draws) draws = {text::option("draws"), *question.draws};
  const probability::Question read(family.source(), {"", question.expression}, std::move(draws),
                                   question.caret, warnings);
  ExpectAnswer answer;
  answer.text = read.text();
  answer.full_text = read.is_bare() ? read.statistics().back().text : read.text();
  answer.is_comparison = read.arithmetic().expression().is_condition();
  answer.draws = read.draws();
  answer.warnings = warnings.all();

  expectation::ExactSolver solver(read, options);
  std::string reason = "it was asked for";
  try {
    if (options.strategy != Strategy::Sample) {
      answer.value = solver.value();
      return answer;
    }
  } catch (const OutOfReach& error) {
    if (options.strategy != Strategy::Auto) throw;
    reason = error.what();
  }
  try {
    answer.estimate = estimate(read, solver, options);
  } catch (const OutOfReach& error) {
    if (options.strategy == Strategy::Sample || reason == error.what()) throw;
    throw OutOfReach(fmt::format("{}; and {}", reason, error.what()));
  }
  answer.estimate->reason = reason;
  return answer;
}

}  // namespace hashproof
