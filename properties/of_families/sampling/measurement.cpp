#include "measurement.hpp"

#include <algorithm>

#include "../../../families/lists.hpp"
#include "../claims/witness.hpp"
#include "../counting/count.hpp"
#include "sample.hpp"

namespace hashproof::sampling {
namespace {

constexpr std::size_t batch_size = 128;
constexpr double draws_for_a_clear_case = 4096;
constexpr double usual_draws = 131072;

Keys draw_batch(const Source& source, Dice& dice) {
  Keys functions(batch_size);
  for (Value& function : functions) function = source.draw_function(dice);
  return functions;
}

}  // namespace

std::optional<Witness> measure_exactly(const Source& source, const Event& event, const Keys& keys,
                                       const Options& options) {
  const std::shared_ptr<const Source> part = source.restricted(keys, std::nullopt);
  const Enumeration enumeration(*part, event);
  const bool is_cheap = enumeration.steps() <= std::min(options.sample_work / 10, options.max_work);
  const std::optional<Worst> worst =
      is_cheap ? enumeration.run(options)
               : counting::count_keys(*part, event, first_indices<Integer>(keys.size()));
  return worst ? std::optional(confirm(*part, event, *worst)) : std::nullopt;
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

  // The draws may take a fifth of the work.
  const Keys functions = draw_batch(*part, pilot.dice());
  const double each =
      (static_cast<double>(event.keys) * part->restricted(finding.keys, functions)->value_cost()) +
      (100 * static_cast<double>(functions[0].leaves()));
  const double draws = std::min(work / 5 / each, wanted);
  return {finding.keys, finding.outcome,
          batch_size * (1 + static_cast<std::uint64_t>(draws / batch_size))};
}

Witness measure_afresh(const Source& source, const Event& event, const Plan& plan,
                       const Options& options) {
  const Worst claimed = {0, first_indices<Integer>(event.keys), plan.outcome};
  Witness witness = witness_of(*source.restricted(plan.keys, std::nullopt), event, claimed);
  Dice fresh(draw_seed(options.seed));
  Meter meter(options.observer, "measuring the witness");
  for (std::uint64_t done = 0; done < plan.draws; done += batch_size) {
    meter.reach(static_cast<double>(done) / static_cast<double>(plan.draws));
    const std::shared_ptr<const Source> part =
        source.restricted(plan.keys, draw_batch(source, fresh));
    for (std::size_t function = 0; function < batch_size; ++function) {
      if (gives_outcome(*part, event, claimed, function)) add_hit(*part, function, witness);
    }
  }
  return witness;
}

}  // namespace hashproof::sampling
