#include <algorithm>
#include <cmath>
#include <utility>

#include "../../../../families/first_repeat.hpp"
#include "../../../../families/lists.hpp"
#include "../../../../families/numbers/arithmetic.hpp"
#include "../bounds.hpp"
#include "../pooled_keys.hpp"
#include "../sample.hpp"
#include "collision_finder.hpp"
#include "hunts.hpp"

// Some two of n keys collide with a probability of at most n(n-1)/2 times that of the worst pair.
// So the share of functions under which they do bounds the worst pair from below, however the pairs
// depend on each other.
namespace hashproof::sampling {
namespace {

constexpr std::size_t most_digests = 1 << 20;

Integer pairs_among(std::size_t keys) { return keys * (keys - 1) / 2; }

class PooledCollisions {
 public:
  PooledCollisions(Hunt& hunt, Value like)
      : hunt_(&hunt),
        like_(std::move(like)),
        keys_(hunt.source, like_, draw_seed(hunt.options.seed)) {}

  /// How many functions to take at once.
  std::size_t lanes(std::size_t keys) const {
    const std::size_t held = (1 << 16) / hunt_->source.function_space().leaves();
    return std::clamp<std::size_t>(std::min(most_digests / keys, held), 1, block_size);
  }

  /// For each function, the first two different keys among so many that collide.
  std::vector<std::optional<Repeat>> first_collisions(std::size_t size, const Keys& functions) {
    std::vector<std::uint64_t> digests;
    std::vector<std::uint32_t> indices;
    digests.reserve(size * functions.size());
    for (std::size_t next = 0, batch = 0; next < size;) {
      batch = hunt_->batch_size(like_, batch);
      Keys keys;
      for (const std::size_t end = std::min(next + batch, size); next < end; ++next) {
        std::optional<Value> key = keys_.at(next);
        if (!key) continue;
        keys.push_back(std::move(*key));
        indices.push_back(static_cast<std::uint32_t>(next));
      }
      const std::vector<std::uint64_t> more = hunt_->digests(std::move(keys), functions);
      digests.insert(digests.end(), more.begin(), more.end());
    }
    hunt_->spend(static_cast<double>(size) *
                 (steps_to_admit(hunt_->source) + (25 * static_cast<double>(functions.size()))));
    return mapped(first_indices(functions.size()), [&](std::size_t f) {
      const auto digest = [&](std::size_t i) { return digests[(i * functions.size()) + f]; };
      const auto repeat = first_repeat(indices.size(), digest, [&](std::size_t a, std::size_t b) {
        return digest(a) == digest(b) && keys_.at(indices[a]) != keys_.at(indices[b]);
      });
      return repeat ? std::optional<Repeat>({indices[repeat->first], indices[repeat->again]})
                    : std::nullopt;
    });
  }

  Keys pair_of(const Repeat& repeat) const {
    return sorted_distinct(Keys{*keys_.at(repeat.first), *keys_.at(repeat.again)});
  }

 private:
  Hunt* hunt_;
  Value like_;
  PooledKeys keys_;
};

struct PoolPlan {
  std::size_t keys;
  std::uint64_t draws;
};

/// What the pilot saw under `draws` functions: for each collision, how many keys it took.
struct Pilot {
  std::vector<std::size_t> keys_needed;
  std::uint64_t draws = 0;
  double steps_per_value = 0;
};

/// Among the measurements that should refute the claim, the cheapest. Below a floor the cost does
/// not matter, and the one that shows most is taken.
std::optional<PoolPlan> plan_from(const Pilot& pilot, std::size_t most_keys, const Hunt& hunt) {
  constexpr std::uint64_t most_draws = 1 << 17;
  const double work = std::min(hunt.options.sample_work, hunt.options.max_work);
  std::optional<PoolPlan> plan;
  std::pair<double, Rational> best = {work, 0};
  for (std::size_t keys = most_keys; keys >= 2; keys /= 2) {
    const auto hits = static_cast<std::uint64_t>(
        std::ranges::count_if(pilot.keys_needed, [&](std::size_t n) { return n <= keys; }));
    const Rational allowed = hunt.allowed * pairs_among(keys);
    if (hits < 2 || lower_bound(hits, pilot.draws, 1e-6) <= allowed) continue;
    const auto seen = static_cast<double>(hits);
    const double rate = (seen - std::sqrt(seen)) / static_cast<double>(pilot.draws);
    for (std::uint64_t draws = 16; draws <= most_draws; draws *= 2) {
      const double expected = rate * static_cast<double>(draws);
      const double fewest = expected - (3 * std::sqrt(expected * (1 - rate)));
      const double cost =
          std::max(pilot.steps_per_value * static_cast<double>(keys * draws), work / 30);
      if (fewest < 1 || cost > best.first) continue;
      const Rational shown =
          measured_chance(static_cast<std::uint64_t>(fewest), draws, hunt.options) /
          pairs_among(keys);
      if (shown <= hunt.allowed || (cost == best.first && shown <= best.second)) continue;
      best = {cost, shown};
      plan = {keys, draws};
    }
  }
  return plan;
}

/// Each collision is confirmed by plain evaluation.
Report measure_pool(Hunt& hunt, PooledCollisions& pool, const PoolPlan& plan, Keys example) {
  hunt.begin("", 1);
  Dice fresh(draw_seed(hunt.options.seed));
  std::uint64_t hits = 0;
  for (std::uint64_t done = 0; done < plan.draws; done += pool.lanes(plan.keys)) {
    const Keys functions = draw_functions(
        hunt.source, std::min<std::uint64_t>(pool.lanes(plan.keys), plan.draws - done), fresh);
    const auto repeats = pool.first_collisions(plan.keys, functions);
    for (std::size_t f = 0; f < functions.size(); ++f) {
      if (!repeats[f]) continue;
      const Keys pair = pool.pair_of(*repeats[f]);
      const auto part = hunt.source.restricted(pair, Keys{functions[f]});
      if (part->value(0, 0) != part->value(1, 0)) continue;
      if (hits == 0) example = pair;
      ++hits;
    }
  }
  Report report = measured_report(hunt.source, hunt.event, {std::move(example), {}, plan.draws},
                                  hunt.options, hunt.sample);
  report.sample->argument = Sample::Argument::Mean;
  report.sample->pool = {plan.keys, hits};
  report.sample->c_at_least = measured_chance(hits, plan.draws, hunt.options) *
                              hunt.source.shape().buckets / pairs_among(plan.keys);
  return report;
}

/// With more keys, chance alone would give a collision under most functions.
std::size_t useful_keys(const Hunt& hunt) {
  constexpr std::size_t most_keys = 1 << 18;
  std::size_t keys = 2;
  while (keys < most_keys && 2 * keys <= hunt.source.shape().keys &&
         hunt.allowed * pairs_among(2 * keys) <= Rational(1, 3))
    keys *= 2;
  return keys;
}

/// Gives a report, or else the least mean that it could have seen, if any.
std::optional<Report> pool_keys_like(const Value& like, Hunt& hunt,
                                     std::optional<Rational>& could_see) {
  constexpr std::size_t few_keys = 256;
  constexpr std::uint64_t most_draws = 1 << 15;
  hunt.begin("the collisions of all pairs of random keys, pooled", 0.4);
  PooledCollisions pool(hunt, like);
  std::size_t size = useful_keys(hunt);
  // A few keys show how many are affordable.
  const double work = hunt.work_left();
  pool.first_collisions(few_keys, draw_functions(hunt.source, 4, hunt.dice));
  const double steps_per_key = (work - hunt.work_left()) / few_keys;
  while (size > 2 && steps_per_key * static_cast<double>(size) > 1.5 * work) size /= 2;

  Pilot pilot;
  for (std::size_t lanes = std::min<std::size_t>(4, pool.lanes(size));
       pilot.draws < most_draws && (pilot.draws == 0 || hunt.goes_on());
       lanes = std::min(4 * lanes, pool.lanes(size))) {
    const Keys functions = draw_functions(hunt.source, lanes, hunt.dice);
    const double before = hunt.work_left();
    const auto repeats = pool.first_collisions(size, functions);
    pilot.steps_per_value = (before - hunt.work_left()) / static_cast<double>(size * lanes);
    pilot.draws += lanes;
    for (std::size_t f = 0; f < lanes; ++f) {
      if (!repeats[f]) continue;
      pilot.keys_needed.push_back(repeats[f]->again + 1);
      hunt.sighting = {pool.pair_of(*repeats[f]), {}, {functions[f]}};
    }
    if (const std::optional<PoolPlan> plan = plan_from(pilot, size, hunt))
      return measure_pool(hunt, pool, *plan, hunt.sighting->keys);
  }
  const std::uint64_t hits = beyond_chance(pilot.draws, hunt.allowed * pairs_among(size), 1e-6);
  if (hits <= pilot.draws)
    could_see = Rational(std::max<std::uint64_t>(hits, 2), pairs_among(size) * pilot.draws);
  return std::nullopt;
}

}  // namespace

std::optional<Report> hunt_mean(Hunt& hunt) {
  // Hashes of strings take another branch past 16, 32 or 64 bytes.
  constexpr double bits_of_long_key = 8 * 65;
  std::vector<std::optional<Rational>> could_see;
  for (const Value& like : sorted_distinct(
           Keys{hunt.zero_with_bits(64).key, hunt.zero_with_bits(bits_of_long_key).key})) {
    if (auto report = pool_keys_like(like, hunt, could_see.emplace_back())) return report;
  }
  if (std::ranges::count(could_see, std::optional<Rational>()) == 0)
    hunt.sample.could_see_mean = std::ranges::max(could_see);
  return std::nullopt;
}

}  // namespace hashproof::sampling
