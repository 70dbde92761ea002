#include "estimate.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/text/wording.hpp"
#include "../../run/workers.hpp"
#include "../sampling/bounds.hpp"

namespace hashproof::expectation {
namespace {

using formula::Value;
using Range = std::pair<Rational, Rational>;

constexpr auto random_cases = compile::Sums::Over::RandomCases;
constexpr double fewest_samples = 32;

/// A fraction on that side of a number from 0 to 2, by far more than the error of floating point.
Rational beyond(double value, bool is_above) {
  constexpr std::size_t digits = 50;
  const double scaled = std::ldexp(value * (is_above ? 1 + 1e-9 : 1 - 1e-9), digits);
  return {static_cast<std::int64_t>(scaled) + (is_above ? 1 : 0), power_of_two(digits)};
}

struct Sampled {
  Totals totals;
  std::uint64_t samples = 0;
  /// The values lie in it.
  Range range = {0, 1};
};

/// `steps` are for a sample of `unit` cases or a multiple of that.
std::uint64_t units_within(double steps, double steps_per_case, double unit) {
  constexpr double most_samples = 1e12;
  const double samples = std::min(steps / steps_per_case, most_samples);
  if (samples >= std::max(unit, fewest_samples)) return static_cast<std::uint64_t>(samples / unit);
  throw OutOfReach(fmt::format("the least sample takes {} steps, past the limit of {}",
                               rounded(std::max(unit, fewest_samples) * steps_per_case),
                               rounded(steps)));
}

Sampled sample_compiled(const Variable& variable, double steps, const Options& options) {
  formula::Allowance allowance(lenient_max_work(options));
  const VariableGraph lowered = lower_variable(variable, allowance);
  const bool is_event = variable.statistic().moment == Moment::Probability;
  const CompiledTotals compiled(lowered, !is_event, random_cases);
  const std::uint64_t tasks = units_within(steps, compiled.sums().steps_per_case(), block_size);
  const compile::Node& node = lowered.graph[lowered.numerator];
  return {compiled.run(tasks, options),
          tasks * block_size,
          {{node.low, lowered.denominator}, {node.high, lowered.denominator}}};
}

Sampled sample_plainly(const Variable& variable, double steps, const Options& options) {
  const PlainTotals plain(variable, random_cases, options);
  const std::optional<Range> range = syntax::is_event(*variable.quantity().expression)
                                         ? std::optional(Range(0, 1))
                                         : bounds_of(variable);
  if (!range) {
    throw OutOfReach(
        fmt::format("no bounds on the values in {} are known, so no sample says "
                    "anything of it",
                    text::in_quotes(variable.statistic().text)));
  }
  const std::uint64_t samples = units_within(steps, plain.steps_per_case(), 1);
  formula::Allowance allowance(std::max(lenient_max_work(options), 4 * steps));
  return {plain.run(samples, true, allowance), samples, *range};
}

Sampled sample_variable(const Variable& variable, double steps, const Options& options) {
  try {
    return sample_compiled(variable, steps, options);
  } catch (const FaultAt& fault) {
    fault.refuse(variable, options);
  } catch (const compile::Unsupported&) {  // NOLINT(bugprone-empty-catch): the plain way is left
  }
  return sample_plainly(variable, steps, options);
}

Enclosure enclose_sample(const Variable& variable, const Sampled& sampled, double error,
                         ExactSolver& solver) {
  const Totals& totals = sampled.totals;
  if (totals.count >= 2) {
    const Moment moment = variable.statistic().moment;
    const bool is_chance =
        moment == Moment::Mean && syntax::is_event(*variable.quantity().expression);
    return enclose_moment(is_chance ? Moment::Probability : moment, totals, sampled.range.first,
                          sampled.range.second, error);
  }
  try {
    solver.require_possible_condition(variable);
  } catch (const OutOfReach&) {  // NOLINT(bugprone-empty-catch): it may be possible
  }
  throw OutOfReach(fmt::format("{} of {} random draws met the condition of {}, which is too few",
                               totals.count.to_string(), sampled.samples,
                               text::in_quotes(variable.statistic().text)));
}

}  // namespace

// For a probability these are the exact binomial bounds. For the others they are Maurer and
// Pontil's empirical Bernstein bounds, which scale the values into 0..1. Each side takes half of
// the error.
Enclosure enclose_moment(Moment moment, const Totals& totals, const Rational& least,
                         const Rational& most, double error) {
  const Rational value = totals.moment(moment);
  const std::uint64_t count = wrap64(totals.count.numerator());
  if (moment == Moment::Probability) {
    const std::uint64_t hits = wrap64(totals.sum.numerator());
    return {sampling::lower_bound(hits, count, error / 2), value,
            sampling::upper_bound(hits, count, error / 2)};
  }
  const Rational width = most - least;
  if (width == 0) return Enclosure::exactly(value);
  const auto n = static_cast<double>(count);
  const Rational variance = totals.moment(Moment::Variance) * Rational(count, count - 1);
  const double deviation = std::sqrt(to_double(variance / (width * width)));
  if (moment == Moment::Mean) {
    const double log = std::log(4 / error);
    const double margin = (deviation * std::sqrt(2 * log / n)) + (7 * log / (3 * (n - 1)));
    const Rational distance = beyond(std::min(margin, 1.0), true) * width;
    return {std::max(value - distance, least), value, std::min(value + distance, most)};
  }
  // No deviation within 0..1 is above 1/2.
  const double margin = std::sqrt(2 * std::log(2 / error) / (n - 1)) * (1 + 1e-9);
  const Rational low = beyond(std::clamp(deviation - margin, 0.0, 0.5), false) * width;
  const Rational high = beyond(std::min(deviation + margin, 0.5), true) * width;
  return {low * low, std::clamp(variance, low * low, high * high), high * high};
}

Estimate estimate(const probability::Question& question, ExactSolver& solver,
                  const Options& options) {
  std::map<Value, Enclosure> enclosures;
  std::vector<Value> to_sample;
  for (const Value& call : calls_of(question)) {
    try {
      if (options.strategy != Strategy::Sample)
        enclosures[call] = Enclosure::exactly(solver.statistic(call));
    } catch (const OutOfReach&) {  // NOLINT(bugprone-empty-catch): it is sampled
    }
    if (!enclosures.contains(call)) to_sample.push_back(call);
  }
  // The statistics share the work, and the chance that any of their intervals is wrong.
  const auto shares = static_cast<double>(to_sample.size());
  Estimate result = {.error_probability = Rational(1, options.one_error_in), .seed = options.seed};
  for (const Value& call : to_sample) {
    const Variable variable = solver.variable(call);
    const Sampled sampled = sample_variable(
        variable, std::min(options.sample_work, options.max_work) / shares, options);
    enclosures[call] =
        enclose_sample(variable, sampled, to_double(result.error_probability) / shares, solver);
    result.samples += sampled.samples;
  }
  const Enclosure whole = enclose(question, [&](const Value& call) { return enclosures.at(call); });
  result.value = whole.estimate;
  result.low = whole.low;
  result.high = whole.high;
  return result;
}

}  // namespace hashproof::expectation
