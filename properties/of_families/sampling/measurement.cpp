#include "measurement.hpp"

#include <algorithm>
#include <utility>

#include "../../../families/lists.hpp"
#include "../claims/witness.hpp"
#include "bounds.hpp"
#include "dependent_sets.hpp"
#include "sample.hpp"

namespace hashproof::sampling {
namespace {

constexpr std::size_t batch_size = 128;
constexpr double draws_for_a_clear_case = 4096;
constexpr double usual_draws = 131072;

Witness measure_afresh(const Source& source, const Event& event, const Plan& plan,
                       const Options& options) {
  const Worst claimed = {0, first_indices<Integer>(event.keys), plan.outcome};
  Witness witness = witness_of(*source.restricted(plan.keys, std::nullopt), event, claimed);
  if (plan.relation) {
    witness.buckets.clear();
    witness.difference = plan.outcome[0];
  }
  const auto is_hit = [&](const Source& part, std::size_t function) {
    if (!plan.relation) return gives_outcome(part, event, claimed, function);
    const auto value = [&](const Integer& key) { return part.value(key, function); };
    return value_of(*plan.relation, mapped(claimed.keys, value), source.shape().buckets) ==
           plan.outcome[0];
  };
  Dice fresh(draw_seed(options.seed));
  Meter meter(options.observer, "measuring the witness");
  for (std::uint64_t done = 0; done < plan.draws; done += batch_size) {
    meter.reach(static_cast<double>(done) / static_cast<double>(plan.draws));
    const std::size_t count = std::min<std::uint64_t>(batch_size, plan.draws - done);
    const std::shared_ptr<const Source> part =
        source.restricted(plan.keys, draw_functions(source, count, fresh));
    for (std::size_t function = 0; function < count; ++function) {
      if (is_hit(*part, function)) add_hit(*part, function, witness);
    }
  }
  return witness;
}

}  // namespace

Keys draw_functions(const Source& source, std::size_t count, Dice& dice) {
  Keys functions(count);
  for (Value& function : functions) function = source.draw_function(dice);
  return functions;
}

std::uint64_t affordable_draws(const Source& source, const Keys& keys, double wanted, Dice& dice,
                               const Options& options) {
  const Keys functions = draw_functions(source, batch_size, dice);
  const double each =
      (static_cast<double>(keys.size()) * source.restricted(keys, functions)->value_cost()) +
      (100 * static_cast<double>(functions[0].leaves()));
  const double draws = std::min(std::min(options.sample_work, options.max_work) / 5 / each, wanted);
  return batch_size * (1 + static_cast<std::uint64_t>(draws / batch_size));
}

Plan plan_for(const Source& source, const Event& event, const Keys& keys, const Rational& bound,
              const Options& options) {
  const std::shared_ptr<const Source> part = source.restricted(keys, std::nullopt);
  Options unobserved = options;
  unobserved.observer = nullptr;
  Trials pilot(*part, event, unobserved);
  // Among several outcomes, one that is slightly too frequent takes more draws to stand out.
  const Finding finding =
      pilot.worst_among(keys, pilot.draw(event.outcome == Outcome::Collision ? 1 : 8));
  const Rational allowed = bound * Rational(1, event.factor(source.shape().buckets));
  const bool is_clear = Rational(finding.hits, finding.draws) > allowed + Rational(1, 5);
  constexpr double most_times_the_usual = 512;
  const double work = std::min(options.sample_work, options.max_work);
  const double times = std::clamp(work / Options().sample_work, 1.0, most_times_the_usual);
  const double wanted = is_clear ? draws_for_a_clear_case : times * usual_draws;

  return {finding.keys, finding.outcome,
          affordable_draws(source, finding.keys, wanted, pilot.dice(), options)};
}

Report measured_report(const Source& source, const Event& event, const Plan& plan,
                       const Options& options, Sample sample) {
  Witness witness = measure_afresh(source, event, plan, options);
  const Integer& buckets = source.shape().buckets;
  // Given the other values, a relation leaves one bucket for a key with the weight 1.
  const Integer factor = plan.relation ? buckets : event.factor(buckets);
  sample.draws = plan.draws;
  sample.c_at_least = measured_chance(wrap64(witness.count), plan.draws, options) * factor;
  if (plan.relation) sample.argument = Sample::Argument::Relation;
  sample.relation = plan.relation;
  return sampled_report(std::move(sample), std::move(witness));
}

Rational measured_chance(std::uint64_t hits, std::uint64_t draws, const Options& options) {
  return lower_bound(hits, draws, 1 / static_cast<double>(options.one_error_in));
}

Report sampled_report(Sample sample, Witness witness) {
  Report report;
  report.method = Method::Sampling;
  report.sample = std::move(sample);
  report.witness = std::move(witness);
  return report;
}

Report listed_report(const Source& source, const Event& event, const Sighting& sighting,
                     Sample sample) {
  const Domain all = source.function_space();
  const std::vector<Integer> functions = sorted_distinct(
      mapped(sighting.functions, [&](const Value& function) { return *all.find(function); }));
  const Worst claimed = {0, first_indices<Integer>(event.keys), sighting.outcome};
  Witness witness =
      witness_among(*source.restricted(sighting.keys, std::nullopt), event, claimed, functions);
  sample.argument = Sample::Argument::Functions;
  sample.c_at_least = Rational(witness.count * event.factor(source.shape().buckets), all.size());
  return sampled_report(std::move(sample), std::move(witness));
}

}  // namespace hashproof::sampling
