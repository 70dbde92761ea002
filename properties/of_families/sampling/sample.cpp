#include "sample.hpp"

#include "../../../families/numbers/arithmetic.hpp"
#include "bounds.hpp"
#include "measurement.hpp"
#include "offsets.hpp"
#include "search.hpp"
#include "shrink.hpp"

namespace hashproof::sampling {
namespace {

/// Keys that differ by a large divisor of a constant. They may collide too rarely for a sample to
/// show it, and still far too often.
std::vector<Finding> for_exact_counts(const Source& source, const Event& event,
                                      const Trials& trials, std::vector<Integer> differences) {
  constexpr std::size_t most = 8;
  const Domain space = source.key_space();
  const KeyShape zero = longest_zero(space);
  std::vector<Finding> candidates;
  if (event.keys != 2 || zero.numbers.empty()) return candidates;
  for (const Integer& divisor : large_divisors(source.numbers())) differences.push_back(divisor);
  for (const Integer& divisor : differences) {
    const Keys keys = trials.tidied(
        {zero.key, zero.with(zero.numbers.size() - 1, zero.numbers.back() + divisor)});
    if (keys.size() == 2 && candidates.size() < most) candidates.push_back({keys, {}});
  }
  return candidates;
}

Report sample_event(const Source& source, const Event& event, const Rational& bound,
                    const Options& options, const std::vector<Integer>& differences) {
  constexpr double for_shrinking = 0.15;
  Report report;
  report.method = Method::Sampling;
  Sample& sample = report.sample.emplace();
  sample.seed = options.seed;
  Trials trials(source, event, options);
  std::vector<Finding> finalists = search(source, event, trials, sample, differences);
  finalists.insert(finalists.begin(),
                   shrink(finalists[0], source.key_space(), trials, for_shrinking));

  for (Finding& more : for_exact_counts(source, event, trials, differences))
    finalists.push_back(std::move(more));

  // Exact counts cannot err, so any number of them may be compared.
  const Shape& shape = source.shape();
  const Integer factor = event.factor(shape.buckets);
  for (const Finding& finding : finalists) {
    std::optional<Witness> witness = measure_exactly(source, event, finding.keys, options);
    if (!witness) break;
    if (report.witness && witness->count <= report.witness->count) continue;
    sample.c_at_least = Rational(witness->count * factor, shape.functions);
    report.witness = std::move(witness);
    if (sample.c_at_least > bound) break;
  }
  if (!report.witness) {
    const Plan plan = plan_for(source, event, finalists[0].keys, bound, options);
    report.witness = measure_afresh(source, event, plan, options);
    sample.draws = plan.draws;
    sample.c_at_least = lower_bound(wrap64(report.witness->count), plan.draws,
                                    1 / static_cast<double>(options.one_error_in)) *
                        factor;
  }
  report.verdict = sample.c_at_least > bound ? Verdict::Refuted : Verdict::Unrefuted;
  return report;
}

/// An outcome of one of these is a union of outcomes of the event, and so much more frequent that a
/// sample can see it. Its constant is at most the event's.
std::vector<Property> weaker_than(const Event& event, const Integer& buckets) {
  constexpr int visible_outcomes = 256;
  if (event.outcome == Outcome::Collision || event.outcome == Outcome::Least || event.keys == 1 ||
      event.factor(buckets) <= visible_outcomes)
    return {};
  if (event.outcome != Outcome::Buckets) return {Property::Universal};
  return {Property::Universal, Property::Uniform, Property::DeltaUniversal};
}

}  // namespace

Report sample(const Source& source, const Event& event, const Rational& bound,
              const Options& options, const std::vector<Integer>& differences) {
  const std::vector<Property> weaker = weaker_than(event, source.shape().buckets);
  Options each = options;
  each.one_error_in *= 1 + weaker.size();
  Report report = sample_event(source, event, bound, each, differences);
  for (std::size_t i = 0; i < weaker.size() && report.verdict != Verdict::Refuted; ++i) {
    Report other = sample_event(source, Event({weaker[i]}), bound, each, differences);
    if (other.verdict != Verdict::Refuted) continue;
    report = std::move(other);
    report.sample->witness_property = weaker[i];
  }
  if (report.sample->draws) report.sample->error_probability = Rational(1, options.one_error_in);
  return report;
}

}  // namespace hashproof::sampling
