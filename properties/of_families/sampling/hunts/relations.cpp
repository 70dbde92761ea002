#include <algorithm>
#include <map>

#include "../../../../families/lists.hpp"
#include "../bounds.hpp"
#include "../dependent_sets.hpp"
#include "hunts.hpp"

// No sample sees one outcome among m^k. But with the constant c, a sum of the values in which one
// has the weight 1 takes no value with a probability above c/m, and neither does their xor.
namespace hashproof::sampling {

std::optional<Report> hunt_relations(Hunt& hunt) {
  constexpr std::uint64_t more_than_luck = 6;
  constexpr double draws_wanted = 4096;
  const Integer& buckets = hunt.source.shape().buckets;
  if (hunt.event.outcome != Outcome::Buckets || hunt.event.keys < 2 ||
      (hunt.trials.is_exhaustive() && hunt.has_few_keys()))
    return std::nullopt;
  hunt.begin("sums and xors of values at boxes and progressions of keys", 0.2);
  const Rational allowed = hunt.allowed * hunt.event.factor(buckets) / buckets;
  const Keys functions = draw_functions(
      hunt.source, std::clamp<std::uint64_t>(hunt.trials.draws(), 64, 256), hunt.dice);
  std::uint64_t most_hits =
      std::max(beyond_chance(functions.size(), allowed, 1e-12), more_than_luck) - 1;
  std::optional<Plan> plan;
  for (const DependentSet& set : dependent_sets(hunt.source, hunt.event.keys)) {
    if (!hunt.goes_on() || most_hits >= functions.size()) break;
    const std::vector<Numbers> values = hunt.values(set.keys, functions);
    for (const Sample::Relation& relation : set.relations) {
      std::map<Integer, std::uint64_t> hits;
      for (std::size_t f = 0; f < functions.size(); ++f) {
        const Integer value =
            value_of(relation, mapped(values, [f](const Numbers& row) { return row[f]; }), buckets);
        hits[value] += 1;
        if (hits[value] <= most_hits) continue;
        most_hits = hits[value];
        plan = {set.keys, {value}, 0, relation};
      }
      hunt.spend(300 * static_cast<double>(functions.size() * (values.size() + 1)));
    }
  }
  if (!plan) return std::nullopt;
  plan->draws = affordable_draws(hunt.source, plan->keys, draws_wanted, hunt.dice, hunt.options);
  return measured_report(hunt.source, hunt.event, *plan, hunt.options, hunt.sample);
}

}  // namespace hashproof::sampling
