#include "pair_map.hpp"

#include <algorithm>
#include <set>

#include "../../families/sources/question.hpp"
#include "../run/workers.hpp"
#include "claims/claimed_part.hpp"
#include "enumerate/enumerate.hpp"
#include "sampling/bounds.hpp"

namespace hashproof {
namespace {

constexpr std::size_t most_unpooled_keys = 512;
/// Fewer, since a pooled cell also names its pair.
constexpr std::size_t most_pools_across = 128;

/// False if that is more work than the options allow.
bool fill_map(const Source& source, const Event& event, const std::vector<Integer>& witness,
              const Options& options, PairMap& map) try {
  Enumeration enumeration(source, event);
  Job* const job = enumeration.job();
  if (job == nullptr || job->keys > UINT32_MAX) return false;
  PairPool pool(job->keys,
                job->keys <= most_unpooled_keys ? most_unpooled_keys : most_pools_across);
  job->pool = &pool;
  enumeration.run(options);
  map.keys_in_cell = pool.keys_in_cell();
  map.functions = job->functions;
  for (std::size_t row = 0; row < pool.cells_across(); ++row) {
    map.keys.push_back(source.key(row * map.keys_in_cell));
    for (std::size_t column = row; column < pool.cells_across(); ++column) {
      if (const auto entry = pool.at(row, column))
        map.cells.push_back(
            {row, column, source.key(entry->first), source.key(entry->second), entry->count});
    }
  }
  map.witness_row = wrap64(witness[0]) / map.keys_in_cell;
  map.witness_column = wrap64(witness[witness.size() > 1 ? 1 : 0]) / map.keys_in_cell;
  return true;
} catch (const OutOfReach&) {
  return false;
}

/// The witness, its neighbours, and keys that differ from it by powers of two.
std::vector<Integer> some_positions(const Source& source, const std::vector<Integer>& witness) {
  const std::size_t wanted = witness.size() <= 2 ? 48 : witness.size() + 6;
  const formula::Domain space = source.key_space();
  std::set<Integer> chosen(witness.begin(), witness.end());
  const auto offer = [&](const Integer& position) {
    const Integer wrapped = floor_mod(position, space.size());
    if (chosen.size() < wanted && source.admits(space.at(wrapped))) chosen.insert(wrapped);
  };
  for (int step = 1; step < 4; ++step) {
    for (const Integer& position : witness) offer(position + step);
  }
  const std::size_t bits = bit_length(space.size() - 1);
  for (std::size_t i = 0; i < 32 && bits > 0; ++i)
    offer(witness[0] + power_of_two(bits - 1 - (i * bits / 32)));
  for (std::size_t i = 0; i < wanted; ++i) offer(i);
  return {chosen.begin(), chosen.end()};
}

/// The least count out of so many draws that a probability within `allowed` hardly ever gives.
std::uint64_t beyond_chance(std::uint64_t draws, const Rational& allowed, const Integer& outcomes) {
  return sampling::beyond_chance(draws, allowed, std::max(1e-9 / approximate(outcomes), 1e-280));
}

}  // namespace

PairMap map_pairs(const Family& family, const Claim& claim, const Witness& witness, double steps,
                  const Options& options) {
  constexpr std::size_t most_numbers_drawn = std::size_t{1} << 19;
  const std::shared_ptr<const Source> part = claimed_part(family, claim);
  const std::shared_ptr<const Source> source = limit_work(*part, lenient_max_work(options));
  const Event event(claim);
  const Integer factor = event.factor(family.bucket_count());
  Options limited = options;
  limited.max_work = steps;
  std::vector<Integer> positions = indices_of_keys(*source, witness.keys);

  PairMap map;
  if (!fill_map(*source, event, positions, limited, map)) {
    const std::vector<Integer> chosen = some_positions(*source, positions);
    map.has_all_keys = source->shape().keys == chosen.size();
    const auto keys = source->members_at(chosen);
    for (Integer& position : positions)
      position = std::ranges::find(chosen, position) - chosen.begin();
    map.has_all_functions =
        fill_map(*source->restricted(keys, std::nullopt), event, positions, limited, map);
    if (!map.has_all_functions) {
      Dice dice(options.seed);
      std::vector<formula::Value> functions = {source->draw_function(dice)};
      while (functions.size() < 4096 &&
             functions.size() * functions[0].leaves() < most_numbers_drawn)
        functions.push_back(source->draw_function(dice));
      if (!fill_map(*source->restricted(keys, functions), event, positions, limited, map))
        throw OutOfReach("even a few keys under a few functions are too much work");
    }
  }
  const Rational allowed = claim.bound / factor;
  map.breaking_count =
      map.has_all_functions
          ? floor_div(allowed.numerator() * map.functions, allowed.denominator()) + 1
          : beyond_chance(map.functions, allowed, event.outcome == Outcome::Collision ? 1 : factor);
  return map;
}

}  // namespace hashproof
