#include "sample.hpp"

#include "../../families/numbers/arithmetic.hpp"
#include "../counting/count.hpp"
#include "../witness.hpp"
#include "bounds.hpp"
#include "proposals.hpp"
#include "search.hpp"
#include "shrink.hpp"

namespace hashproof::sampling {
namespace {

std::vector<Integer> first_indices(std::size_t count) {
  std::vector<Integer> indices;
  for (std::size_t i = 0; i < count; ++i) indices.emplace_back(i);
  return indices;
}

/// The witness with its count over all functions, if that is cheap.
std::optional<Witness> measure_exactly(const Source& source, const Event& event, const Keys& keys,
                                       const Options& options) {
  const std::shared_ptr<const Source> part = source.restricted(keys, std::nullopt);
  const Enumeration enumeration(*part, event);
  const bool is_cheap = enumeration.steps() <= std::min(options.sample_work / 10, options.max_work);
  const std::optional<Worst> worst =
      is_cheap ? enumeration.run(options)
               : counting::count_keys(*part, event, first_indices(keys.size()));
  return worst ? std::optional(confirm(*part, event, *worst)) : std::nullopt;
}

/// Counts the finding's outcome on fresh functions, by plain evaluation. How many is fixed
/// beforehand, as the binomial bound requires.
Witness measure_afresh(const Source& source, const Event& event, const Finding& finding,
                       const Options& options, Dice& dice, Integer& draws) {
  constexpr std::size_t batch = 128;
  Witness witness;
  std::size_t batches = 1;
  Dice fresh(draw_seed(options.seed));
  for (std::size_t done = 0; done < batches; ++done) {
    Keys functions(batch);
    for (Value& function : functions) function = source.draw_function(done == 0 ? dice : fresh);
    const std::size_t leaves = functions[0].leaves();
    const std::shared_ptr<const Source> part =
        source.restricted(finding.keys, std::move(functions));
    const Worst claimed = {0, first_indices(event.keys), finding.outcome};
    if (done == 0) {
      witness = witness_of(*part, event, claimed);
      // The first batch only shows the cost. An outcome that was nearly certain needs few draws.
      const double each = (static_cast<double>(event.keys) * part->value_cost()) +
                          (100 * static_cast<double>(leaves));
      const double affordable = std::min(options.sample_work, options.max_work) / 5 / each;
      batches = 2 + static_cast<std::size_t>(
                        std::min(affordable, finding.rate() > 0.2 ? 4096.0 : 131072.0) / batch);
      continue;
    }
    for (std::size_t function = 0; function < batch; ++function) {
      if (gives_outcome(*part, event, claimed, function)) add_hit(*part, function, witness);
    }
    draws += batch;
  }
  return witness;
}

/// Keys that differ by a large divisor of a constant. They may collide too rarely for a sample to
/// show it, and still far too often.
std::vector<Finding> for_exact_counts(const Source& source, const Event& event,
                                      const Trials& trials) {
  constexpr std::size_t most = 8;
  const Domain space = source.key_space();
  const KeyShape zero = KeyShape(space, space.at(space.size() - 1)).zeroed();
  std::vector<Finding> candidates;
  if (event.keys != 2 || zero.numbers.empty()) return candidates;
  for (const Integer& divisor : large_divisors(source.numbers())) {
    const Keys keys = trials.tidied(
        {zero.key, zero.with(zero.numbers.size() - 1, zero.numbers.back() + divisor)});
    if (keys.size() == 2 && candidates.size() < most) candidates.push_back({keys, {}});
  }
  return candidates;
}

Report sample_event(const Source& source, const Event& event, const Rational& bound,
                    const Options& options) {
  constexpr double for_shrinking = 0.15;
  Report report;
  report.method = Method::Sampling;
  Sample& sample = report.sample.emplace();
  sample.seed = options.seed;
  Trials trials(source, event, options);
  std::vector<Finding> finalists = search(source, event, trials, sample);
  finalists.insert(finalists.begin(),
                   shrink(finalists[0], source.key_space(), trials, for_shrinking));

  for (Finding& more : for_exact_counts(source, event, trials))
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
    report.witness =
        measure_afresh(source, event, finalists[0], options, trials.dice(), sample.draws.emplace());
    const std::uint64_t hits = wrap64(report.witness->count);
    sample.c_at_least =
        lower_bound(hits, wrap64(*sample.draws), 1 / static_cast<double>(options.one_error_in)) *
        factor;
  }
  report.verdict = sample.c_at_least > bound ? Verdict::Refuted : Verdict::Unrefuted;
  return report;
}

/// An outcome of one of these is a union of outcomes of the event, and so much more frequent that a
/// sample can see it. Its constant is at most the event's.
std::vector<Property> weaker_than(const Event& event, const Integer& buckets) {
  constexpr int visible_outcomes = 256;
  if (event.outcome == Outcome::Collision || event.keys == 1 ||
      event.factor(buckets) <= visible_outcomes)
    return {};
  if (event.outcome != Outcome::Buckets) return {Property::Universal};
  return {Property::Universal, Property::Uniform, Property::DeltaUniversal};
}

}  // namespace

Report sample(const Source& source, const Event& event, const Rational& bound,
              const Options& options) {
  const std::vector<Property> weaker = weaker_than(event, source.shape().buckets);
  Options each = options;
  each.one_error_in *= 1 + weaker.size();
  Report report = sample_event(source, event, bound, each);
  for (std::size_t i = 0; i < weaker.size() && report.verdict != Verdict::Refuted; ++i) {
    Report other = sample_event(source, Event({weaker[i]}), bound, each);
    if (other.verdict != Verdict::Refuted) continue;
    report = std::move(other);
    report.sample->witness_property = weaker[i];
  }
  if (report.sample->draws) report.sample->error_probability = Rational(1, options.one_error_in);
  return report;
}

}  // namespace hashproof::sampling
