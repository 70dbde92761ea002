#include "exact.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/sources/question.hpp"
#include "../../run/meter.hpp"
#include "../../run/workers.hpp"
#include "load_totals.hpp"

namespace hashproof::expectation {
namespace {

using compile::Unsupported;
using formula::Value;

constexpr auto all_cases = compile::Sums::Over::AllCases;
constexpr double not_worth_splitting = 1e6;

/// Cases are numbered by 64-bit words, so no limit may admit more of them.
Options within_words(Options options) {
  options.max_work = std::min(options.max_work, 1e18);
  return options;
}

}  // namespace

ExactSolver::ExactSolver(const probability::Question& question, const Options& options)
    : question_(&question),
      options_(within_words(options)),
      counting_(options_.max_work),
      preparing_(std::make_shared<formula::Allowance>(lenient_max_work(options_))) {}

Rational ExactSolver::value() {
  syntax::Calculation arithmetic = question_->arithmetic();
  arithmetic.evaluator().set_calls(
      [this](const std::string&, const Value& call) { return Value(Real(statistic(call))); });
  return as_fraction(arithmetic.value(), arithmetic.expression().place);
}

Variable ExactSolver::variable(const Value& call) {
  return {*question_, call, [this](const Value& inner) { return Value(Real(statistic(inner))); }};
}

Rational ExactSolver::statistic(const Value& call) {
  constexpr std::size_t most_kept = std::size_t{1} << 16;
  if (const auto known = statistics_.find(call); known != statistics_.end()) {
    if (const auto* reason = std::get_if<std::string>(&known->second)) throw OutOfReach(*reason);
    return std::get<Rational>(known->second);
  }
  const Variable asked = variable(call);
  const Moment moment = asked.statistic().moment;
  try {
    const Totals found = totals(asked, moment == Moment::Variance);
    if (found.count == 0) throw asked.never_met();
    Rational result = found.moment(moment);
    if (statistics_.size() < most_kept) statistics_.emplace(call, result);
    return result;
  } catch (const OutOfReach& error) {
    statistics_.emplace(call, std::string(error.what()));
    throw;
  }
}

std::vector<std::pair<std::string, Rational>> ExactSolver::known_statistics() const {
  std::vector<std::pair<std::string, Rational>> known;
  for (const auto& [call, result] : statistics_) {
    const auto* value = std::get_if<Rational>(&result);
    if (value == nullptr || call.entries().size() > 1) continue;
    known.emplace_back(question_->statistics()[wrap64(call.entries()[0].whole())].text, *value);
  }
  return known;
}

void ExactSolver::require_possible_condition(const Variable& variable) {
  if (totals(variable.condition_alone(), false).count == 0) throw variable.never_met();
}

void ExactSolver::spend(double steps, const std::string& work) {
  require_reach(counting_.spent() + steps, work, options_);
  counting_.spend(steps);
}

formula::Allowance ExactSolver::allowance_to_split(double steps_otherwise) const {
  constexpr double most_steps = 2e10;
  return formula::Allowance(std::min(steps_otherwise / 2, most_steps), preparing_);
}

Totals ExactSolver::totals(const Variable& variable, bool wants_squares) {
  Meter(options_.observer, "preparing the expression").advance(0);
  try {
    return compiled_totals(variable, wants_squares);
  } catch (const FaultAt& fault) {
    fault.refuse(variable, options_);
  } catch (const Unsupported&) {  // NOLINT(bugprone-empty-catch): there are two more ways
  }

  const Integer choices = variable.choices();
  const PlainTotals plain(variable, all_cases, options_);
  const double steps = std::min(plain.steps_per_case() * approximate(choices), 1e300);
  try {
    if (!wants_squares && steps > not_worth_splitting && options_.strategy != Strategy::Enumerate)
      return totals_by_terms(variable, steps);
  } catch (const FaultAt& fault) {
    fault.refuse(variable, options_);
  } catch (const Unsupported&) {  // NOLINT(bugprone-empty-catch): the plain way is left
  } catch (const OutOfReach&) {
    if (steps > steps_left()) throw;
  }
  require_reach(counting_.spent() + steps,
                fmt::format("going through {} {}functions", abbreviate(choices),
                            question_->draws().size() > 1 ? "choices of " : ""),
                options_);
  return plain.run(wrap64(choices), wants_squares, counting_);
}

/// In one pass over all that it reads or over its loads, or term by term, whichever is least work.
Totals ExactSolver::compiled_totals(const Variable& variable, bool wants_squares) {
  VariableGraph lowered = lower_variable(variable, *preparing_);
  const CompiledTotals whole(lowered, wants_squares, all_cases);
  const compile::Sums& sums = whole.sums();
  double steps = approximate(sums.cases()) * sums.steps_per_case();
  const auto seeks_shortcut = [&] {
    return steps > std::min(not_worth_splitting, steps_left()) &&
           options_.strategy != Strategy::Enumerate;
  };
  std::optional<LoadTotals> by_loads;
  if (seeks_shortcut()) by_loads = LoadTotals::of(lowered, wants_squares);
  if (by_loads && by_loads->steps() >= steps) by_loads.reset();
  if (by_loads) steps = by_loads->steps();
  const std::string work = by_loads ? by_loads->work() : work_of(sums);

  if (seeks_shortcut()) {
    formula::Allowance allowance = allowance_to_split(steps);
    SplitTotals split(known_means_, allowance, std::min(steps, steps_left()));
    try {
      split.add(std::move(lowered), wants_squares);
      spend(split.steps(), work);
      return split.run(options_);
    } catch (const formula::Overrun&) {  // NOLINT(bugprone-empty-catch): it has too many terms
    } catch (const Unsupported&) {       // NOLINT(bugprone-empty-catch): one pass may do
    } catch (const OutOfReach&) {
      if (steps > steps_left() && !by_loads) throw;
    }
  }
  spend(steps, work);
  return by_loads ? by_loads->run(options_.observer) : whole.run(sums.tasks(), options_);
}

/// For a sum that is too long for one graph.
Totals ExactSolver::totals_by_terms(const Variable& variable, double plain_steps) {
  formula::Allowance allowance = allowance_to_split(plain_steps);
  SplitTotals split(known_means_, allowance, std::min(plain_steps, steps_left()));
  try {
    add_terms(variable, allowance, split);
  } catch (const formula::Overrun&) {
    throw Unsupported();
  } catch (const InvalidInput&) {
    throw Unsupported();  // the set of a loop, which the condition may guard
  }
  if (split.is_empty()) throw Unsupported();
  spend(split.steps(), "adding up the terms");
  return split.run(options_);
}

void ExactSolver::add_terms(const Variable& variable, formula::Allowance& allowance,
                            SplitTotals& split) {
  Meter meter(options_.observer, "splitting the sum");
  const bool is_sum = variable.visit_terms([&](const Variable& term) {
    meter.advance(0);
    std::optional<VariableGraph> lowered;
    try {
      lowered = lower_variable(term, allowance);
    } catch (const Unsupported&) {
      return add_terms(term, allowance, split);
    }
    split.add(std::move(*lowered), false);
  });
  if (!is_sum) throw Unsupported();
}

}  // namespace hashproof::expectation
