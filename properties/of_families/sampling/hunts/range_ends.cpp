#include <algorithm>
#include <set>

#include "../../../../families/error.hpp"
#include "../../../../families/numbers/arithmetic.hpp"
#include "hunts.hpp"
#include "linear.hpp"

namespace hashproof::sampling {
namespace {

constexpr std::size_t most_allowed = 128;

/// Members of a parameter's set, the likeliest to be special first.
Numbers special_members(const Domain& set, const Numbers& constants) {
  Numbers members;
  const auto add = [&](const Integer& position) {
    members.push_back(set.at(floor_mod(position, set.size())).whole());
  };
  for (int i = 0; i <= static_cast<int>(most_allowed / 2); ++i) {
    add(i);
    add(-1 - i);
  }
  const std::size_t bits = std::min<std::size_t>(bit_length(set.size() - 1), most_allowed);
  for (std::size_t bit = 1; bit <= bits; ++bit) add(set.size() >> bit);
  add(set.size() - (set.size() >> 2));
  for (const Integer& constant : constants) {
    if (const std::optional<Integer> position = set.find(constant)) {
      for (const Integer& near : {*position, -*position, ~*position}) add(near);
    }
  }
  return members;
}

/// All parameters at their ends together, and then each alone beside the ends of the others.
Keys special_functions(const Source& source) try {
  constexpr std::size_t most_varied = 4;
  const Domain space = source.function_space();
  const KeyShape first(space, space.at(0));
  const Numbers constants = source.numbers();
  std::vector<Numbers> members;
  for (const Domain& set : first.sets) members.push_back(special_members(set, constants));
  Keys functions;
  std::set<Value> seen;
  const auto add = [&](const Numbers& numbers) {
    const Value function = first.with(numbers);
    if (functions.size() < block_size && space.contains(function) && seen.insert(function).second)
      functions.push_back(function);
  };
  const auto all_at = [&](std::size_t rank) {
    Numbers numbers;
    for (const Numbers& own : members) numbers.push_back(own[rank % own.size()]);
    return numbers;
  };
  for (std::size_t rank = 0; !members.empty() && rank < members[0].size(); ++rank)
    add(all_at(rank));
  for (std::size_t at = 0; at < std::min(members.size(), most_varied); ++at) {
    for (const std::size_t end : {0U, 1U}) {
      Numbers numbers = all_at(end);
      for (const Integer& member : members[at]) {
        numbers[at] = member;
        add(numbers);
      }
    }
  }
  return functions;
} catch (const InvalidInput&) {
  return {};  // a parameter is no whole number
}

}  // namespace

std::optional<Report> hunt_range_ends(Hunt& hunt, const std::vector<Pool>& pools) {
  constexpr std::size_t most_numbers = 64;
  const Shape& shape = hunt.source.shape();
  const Rational share = hunt.allowed * shape.functions;
  if (!shape.are_functions_counted || hunt.trials.is_exhaustive() || share >= most_allowed ||
      hunt.source.function_space().leaves() > most_numbers)
    return std::nullopt;
  const std::size_t allowed = wrap64(floor_div(share.numerator(), share.denominator()));
  const Keys functions = special_functions(hunt.source);
  if (functions.size() <= allowed) return std::nullopt;

  hunt.begin("parameters at the ends of their ranges", 0.15);
  Finding best;
  const auto goes_on = [&] { return best.hits <= allowed && hunt.goes_on(); };
  const auto try_keys = [&](Keys keys) {
    keys = hunt.trials.tidied(std::move(keys));
    if (keys.size() < hunt.event.keys) return;
    const double before = hunt.trials.steps();
    Finding finding = hunt.trials.worst_among(keys, functions);
    hunt.spend(hunt.trials.steps() - before);
    if (finding.hits > best.hits) best = std::move(finding);
  };
  if (hunt.event.outcome == Outcome::Collision && !hunt.has_few_keys()) {
    const Keys chosen(functions.begin(),
                      functions.begin() + static_cast<std::ptrdiff_t>(allowed + 1));
    for (const Keys& pair : keys_that_agree(hunt, chosen)) {
      if (best.hits <= allowed) try_keys(pair);
    }
  }
  for (const Pool& pool : pools) {
    if (!goes_on()) break;
    Keys keys = {pool.anchor};
    for (std::size_t i = 0; i < pool.members.size() && keys.size() < hunt.trials.pool_size(); ++i)
      keys.push_back(pool.members[i]());
    try_keys(std::move(keys));
  }
  if (best.hits == 0) return std::nullopt;
  hunt.sighting = {best.keys, best.outcome, functions};
  if (best.hits <= allowed) return std::nullopt;
  return listed_report(hunt.source, hunt.event, *hunt.sighting, hunt.sample);
}

}  // namespace hashproof::sampling
