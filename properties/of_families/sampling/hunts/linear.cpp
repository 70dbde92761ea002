#include "linear.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <map>
#include <utility>

#include "../../../../families/lists.hpp"
#include "../../../../families/numbers/arithmetic.hpp"
#include "../../counting/lattice.hpp"
#include "hunts.hpp"
#include "short_vectors.hpp"

// The change in the values is taken for each small change of a key, and changes are then combined
// so that they cancel. If the values are not linear, the count of the pair shows it.
namespace hashproof::sampling {
namespace {

constexpr std::size_t most_solutions = 8;
constexpr std::string_view linear_kind = "changes of a key that cancel, if values are linear in it";
constexpr double linear_share = 0.15;

/// The values at all these keys, or nothing if one is no key.
std::vector<Numbers> values_if_keys(Hunt& hunt, Keys keys, const Keys& functions) {
  if (!std::ranges::all_of(keys, [&](const Value& key) { return hunt.is_key(key); })) return {};
  return hunt.values(std::move(keys), functions);
}

/// Gaussian elimination on the last so many bits of the key.
std::vector<Keys> cancelling_bits(Hunt& hunt, const Keys& functions, std::size_t most_bits) {
  const KeyShape base = hunt.zero_with_bits(static_cast<double>(most_bits));
  std::vector<std::pair<std::size_t, Integer>> flips;
  Keys keys = {base.key};
  for (std::size_t at = base.sets.size(); at-- > 0 && flips.size() < most_bits;) {
    for (Integer bit = 1; bit < base.sets[at].size() && flips.size() < most_bits; bit *= 2) {
      if (!base.sets[at].contains(base.numbers[at] ^ bit)) continue;
      flips.emplace_back(at, bit);
      keys.push_back(base.with(at, base.numbers[at] ^ bit));
    }
  }
  const std::vector<Numbers> values = values_if_keys(hunt, std::move(keys), functions);
  if (values.empty()) return {};

  // A row has the flips that it combines in its low bits, and their change above those.
  const std::size_t count = flips.size();
  std::map<std::size_t, Integer> rows;
  std::vector<Keys> pairs;
  for (std::size_t i = 0; i < count && pairs.size() < most_solutions; ++i) {
    Integer row;
    for (std::size_t f = 0; f < functions.size(); ++f)
      row = (row << hunt.bits()) + low_bits(values[i + 1][f] ^ values[0][f], hunt.bits());
    row = (row << count) + power_of_two(i);
    while (bit_length(row) > count && !rows.emplace(bit_length(row), row).second)
      row = row ^ rows[bit_length(row)];
    hunt.spend(200 * static_cast<double>(i + functions.size()));
    if (bit_length(row) > count) continue;
    Numbers numbers = base.numbers;
    for (std::size_t j = 0; j <= i; ++j) {
      if (is_odd(row >> j)) numbers[flips[j].first] = numbers[flips[j].first] ^ flips[j].second;
    }
    pairs.push_back({base.key, base.with(numbers)});
  }
  return pairs;
}

/// The last entries of a key, and what a step up in each adds to the value under each function.
struct Slopes {
  Slopes(Hunt& hunt, KeyShape zero, const Keys& functions, std::size_t most)
      : base(std::move(zero)), first(base.sets.size() - std::min(base.sets.size(), most)) {
    Keys keys = {base.key};
    for (std::size_t at = first; at < base.sets.size(); ++at)
      keys.push_back(base.with(at, base.moved(at, 1)));
    const std::vector<Numbers> values = values_if_keys(hunt, std::move(keys), functions);
    for (std::size_t i = 1; i < values.size(); ++i) {
      rises.push_back(mapped(first_indices(functions.size()), [&](std::size_t f) {
        return floor_mod(values[i][f] - values[0][f], hunt.source.shape().buckets);
      }));
    }
  }

  /// One key takes the steps up, and the other the steps down.
  Keys pair_for(const Numbers& steps) const {
    Numbers up = base.numbers;
    Numbers down = base.numbers;
    for (std::size_t i = 0; i < steps.size(); ++i)
      (steps[i] > 0 ? up : down)[first + i] = base.moved(first + i, abs(steps[i]));
    return {base.with(up), base.with(down)};
  }

  KeyShape base;
  std::size_t first;
  std::vector<Numbers> rises;
};

/// Elimination modulo the buckets. Either end of the steps may be the one that is small.
std::vector<Keys> cancelling_steps(Hunt& hunt, const Keys& functions) {
  const std::size_t equations = functions.size();
  const Integer& modulus = hunt.source.shape().buckets;
  const Slopes slopes(hunt, hunt.zero_of_length(equations + 1), functions, equations + 1);
  const std::size_t count = slopes.rises.size();
  std::vector<Keys> pairs;
  for (const bool is_reversed : {false, true}) {
    counting::Lattice lattice(equations + count, modulus);
    for (std::size_t i = 0; i < count; ++i) {
      counting::Point point = slopes.rises[i];
      point.resize(equations + count);
      point[equations + (is_reversed ? count - 1 - i : i)] = 1;
      lattice.add(std::move(point));
    }
    hunt.spend(1500 * static_cast<double>(count * count * (equations + count)));
    for (std::size_t i = 0; i < count && pairs.size() < most_solutions; ++i) {
      const counting::Point& row = lattice.row(equations + i);
      if (row[equations + i] == modulus) continue;
      Numbers steps(row.begin() + static_cast<std::ptrdiff_t>(equations), row.end());
      for (Integer& step : steps) step -= 2 * step > modulus ? modulus : 0;
      if (is_reversed) std::ranges::reverse(steps);
      pairs.push_back(slopes.pair_for(steps));
    }
  }
  return pairs;
}

/// Where an entry is xored into a state, it adds what the state's low bits make of it. So each
/// entry is chosen by trial, to give the keys the difference that its step would.
std::optional<Keys> pair_by_trial(Hunt& hunt, const Slopes& slopes, const Numbers& steps,
                                  const Value& function) {
  constexpr int most_members = 256;
  const KeyShape& base = slopes.base;
  const Integer& modulus = hunt.source.shape().buckets;
  std::array<Numbers, 2> pair = {base.numbers, base.numbers};
  Integer wanted;
  for (std::size_t i = 0, at = slopes.first; i < steps.size() && hunt.goes_on(); ++i, ++at) {
    if (steps[i] == 0) continue;
    wanted += steps[i] * slopes.rises[i][0];
    Keys keys;
    const std::size_t members =
        wrap64(std::min({base.sets[at].size(), Integer(most_members), 16 * abs(steps[i])}));
    for (std::size_t option = 0; option < 2 * members; ++option) {
      Numbers numbers = pair.at(option % 2);
      numbers[at] = base.moved(at, option / 2);
      keys.push_back(base.with(numbers));
    }
    const std::vector<Numbers> values = values_if_keys(hunt, keys, {function});
    const auto fits = [&](std::size_t option) {
      const Integer change = values[option][0] - values[1 - (option % 2)][0];
      return floor_mod((option % 2 == 1 ? change : -change) - wanted, modulus) == 0;
    };
    std::size_t option = 0;
    while (option < values.size() && !fits(option)) ++option;
    if (option == values.size()) return std::nullopt;
    pair.at(option % 2) = flatten(keys[option]);
  }
  return Keys{base.with(pair[0]), base.with(pair[1])};
}

/// For a fixed multiplier, whose powers have small combinations that vanish.
void try_short_steps(Hunt& hunt) {
  constexpr std::size_t most_entries = 32;
  constexpr std::size_t widest = 128;
  const Integer& modulus = hunt.source.shape().buckets;
  if (hunt.bits() > widest) return;
  const Keys functions = draw_functions(hunt.source, 3, hunt.dice);
  const Slopes slopes(hunt, hunt.zero_of_length(most_entries), functions, most_entries);
  const auto is_fixed = [&](const Numbers& rises) {
    return std::ranges::all_of(
        rises, [&](const Integer& rise) { return rise == rises[0] || rise + rises[0] == modulus; });
  };
  if (slopes.rises.size() < 2 || !std::ranges::all_of(slopes.rises, is_fixed)) return;
  double work = 0;
  std::vector<Numbers> solutions = short_vectors(
      mapped(slopes.rises, [](const Numbers& rises) { return rises[0]; }), modulus, work);
  hunt.spend(work);
  hunt.begin(linear_kind, linear_share);
  solutions.resize(std::min(solutions.size(), most_solutions));
  hunt.consider(mapped(solutions, [&](const Numbers& steps) { return slopes.pair_for(steps); }));
  for (const Numbers& steps : solutions) {
    if (!hunt.goes_on()) break;
    if (const auto pair = pair_by_trial(hunt, slopes, steps, functions[0])) hunt.consider({*pair});
  }
}

}  // namespace

std::vector<Keys> keys_that_agree(Hunt& hunt, const Keys& functions) {
  constexpr std::size_t most_bits = 1024;
  constexpr std::size_t most_equations = 32;
  const std::size_t bits = (functions.size() * hunt.bits()) + 1;
  std::vector<Keys> pairs;
  if (functions.size() <= most_equations) pairs = cancelling_steps(hunt, functions);
  if (bits <= most_bits && hunt.goes_on())
    std::ranges::copy(cancelling_bits(hunt, functions, bits), std::back_inserter(pairs));
  return pairs;
}

void hunt_linear(Hunt& hunt) {
  constexpr std::size_t key_bits = 256;
  // With so many more equations, changes hardly cancel by chance.
  constexpr std::size_t spare_bits = 32;
  hunt.begin(linear_kind, linear_share);
  const std::size_t count = 1 + ((key_bits + spare_bits) / hunt.bits());
  hunt.consider(cancelling_bits(hunt, draw_functions(hunt.source, count, hunt.dice), key_bits));
  if (hunt.goes_on()) try_short_steps(hunt);
}

}  // namespace hashproof::sampling
