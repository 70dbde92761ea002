#include <algorithm>
#include <array>
#include <bit>
#include <memory>
#include <set>

#include "../../../../families/lists.hpp"
#include "../../../../families/numbers/arithmetic.hpp"
#include "collision_finder.hpp"
#include "hunts.hpp"

// Hashes of strings have a branch for each length, and read words at fixed places.
namespace hashproof::sampling {
namespace {

using Lengths = std::vector<std::size_t>;

/// Up to here every length is tried.
constexpr std::size_t long_length = 512;
constexpr double no_chance_pair = 0.25;

/// Those up to `short_length`, those around the formula's constants and the usual sizes of blocks,
/// and the rest.
Lengths lengths_to_try(const Hunt& hunt, std::size_t short_length) {
  Lengths lengths;
  std::set<std::size_t> seen;
  const auto add = [&](const Integer& length) {
    if (length >= hunt.shortest() && length <= hunt.longest() && seen.insert(wrap64(length)).second)
      lengths.push_back(wrap64(length));
  };
  for (std::size_t length = 0; length <= short_length; ++length) add(length);
  Numbers notable = sorted_distinct(hunt.source.numbers());
  for (std::size_t block = 16; block <= hunt.longest(); block *= 2)
    notable.insert(notable.end(), {block, block + (block / 2)});
  notable.insert(notable.end(), {hunt.shortest(), hunt.longest()});
  for (const Integer& number : notable) {
    for (const int offset : {0, 1, -1}) add(number + offset);
  }
  for (std::size_t more = 0; more <= long_length; ++more) add(hunt.shortest() + more);
  return lengths;
}

/// The base, and the base with one position changed: `most` of them, from both ends.
KeySeries changed_positions(const Hunt& hunt, std::size_t length, bool is_high, std::size_t most) {
  const auto base = std::make_shared<KeyShape>(hunt.zero_of_length(length));
  const std::size_t count = base->numbers.size();
  for (std::size_t at = 0; is_high && at < count; ++at)
    base->numbers[at] = base->sets[at].at(base->sets[at].size() - 1).whole();
  return {1 + std::min(count, most), [=](std::size_t i) {
            if (i == 0) return base->with(base->numbers);
            const std::size_t at = i % 2 == 1 ? count - 1 - (i / 2) : (i / 2) - 1;
            return base->with(at, base->moved(at, is_high ? -(base->sets[at].size() >> 1) : 1));
          }};
}

/// The same for every position: first those at the edges of the largest blocks.
KeySeries changed_edges(const Hunt& hunt, std::size_t length) {
  const auto base = std::make_shared<KeyShape>(hunt.zero_of_length(length));
  std::vector<std::size_t> positions = first_indices(base->numbers.size());
  std::ranges::stable_sort(positions, std::greater(), [](std::size_t at) {
    return std::max(std::countr_zero(at), std::countr_one(at));
  });
  return {1 + positions.size(), [=](std::size_t i) {
            if (i == 0) return base->with(base->numbers);
            return base->with(positions[i - 1], base->moved(positions[i - 1], 1));
          }};
}

/// The constants, their complements and their negatives as digits of so many bits: lowest first,
/// highest first, and with their halves swapped.
std::vector<Numbers> spread_constants(const Numbers& numbers, std::size_t bits) {
  constexpr std::size_t most_constants = 32;
  constexpr std::size_t narrowest = 9;
  constexpr std::size_t widest = 256;
  Numbers constants = sorted_distinct(numbers);
  std::erase_if(constants, [](const Integer& n) {
    return n < 0 || bit_length(n) < narrowest || bit_length(n) > widest || is_power_of_two(n);
  });
  std::ranges::reverse(constants);
  constants.resize(std::min(constants.size(), most_constants));
  std::vector<Numbers> spreads;
  for (const Integer& constant : constants) {
    const std::size_t count = std::bit_ceil((bit_length(constant) + bits - 1) / bits);
    for (const Integer& value : {constant, -constant, ~constant}) {
      Numbers digits = mapped(first_indices(count),
                              [&](std::size_t i) { return low_bits(value >> (i * bits), bits); });
      spreads.push_back(digits);
      spreads.emplace_back(digits.rbegin(), digits.rend());
      if (value != constant) continue;
      std::ranges::rotate(digits, digits.begin() + static_cast<std::ptrdiff_t>(count / 2));
      spreads.push_back(digits);
    }
  }
  return sorted_distinct(std::move(spreads));
}

/// Each spread at each place: alone, and with a change beside it or at an end of the key.
KeySeries placed_constants(const KeyShape& zero,
                           const std::shared_ptr<const std::vector<Numbers>>& spreads) {
  constexpr std::size_t variants = 5;
  const auto base = std::make_shared<const KeyShape>(zero);
  const std::size_t count = base->numbers.size();
  const auto places = std::make_shared<std::vector<std::pair<std::size_t, std::size_t>>>();
  for (std::size_t turn = 0; turn < std::min(count, long_length); ++turn) {
    for (std::size_t which = 0; which < spreads->size(); ++which) {
      const Numbers& digits = (*spreads)[which];
      if (turn + digits.size() > count) continue;
      const std::size_t first = turn % 2 == 0 ? turn / 2 : count - digits.size() - (turn / 2);
      const auto fits = [&](std::size_t i) { return base->sets[first + i].contains(digits[i]); };
      if (std::ranges::all_of(first_indices(digits.size()), fits))
        places->emplace_back(which, first);
    }
  }
  return {variants * places->size(), [=](std::size_t i) {
            const auto [which, first] = (*places)[i / variants];
            const Numbers& digits = (*spreads)[which];
            const std::array changed = {count, first - 1, first + digits.size(), std::size_t{0},
                                        count - 1};
            Numbers numbers = base->numbers;
            if (const std::size_t at = changed.at(i % variants); at < count)
              numbers[at] = base->moved(at, i % variants);
            std::ranges::copy(digits, numbers.begin() + static_cast<std::ptrdiff_t>(first));
            return base->with(numbers);
          }};
}

/// A key that is one number is taken for the string of its bytes.
KeySeries constants_in_number(const KeyShape& zero,
                              const std::shared_ptr<const std::vector<Numbers>>& spreads) {
  const std::size_t count = std::min(bit_length(zero.sets[0].size() - 1) / 8, long_length);
  const Domain strings = Domain::vectors(Domain::progression(0, 1, 256), count, count);
  const KeySeries bytes = placed_constants(longest_zero(strings), spreads);
  return {bytes.size, [=](std::size_t i) {
            Integer number;
            for (const Integer& byte : flatten(bytes.at(i))) number = (number << 8) + byte;
            return zero.with(0, zero.moved(0, number));
          }};
}

}  // namespace

void hunt_lengths(Hunt& hunt) {
  constexpr std::size_t short_length = 64;
  constexpr std::size_t ends_of_a_long_key = 48;
  if (hunt.zero_of_length(hunt.longest()).numbers.size() < 2) return;
  constexpr std::string_view kind = "a change at each position, at each length";
  const Lengths lengths = lengths_to_try(hunt, short_length);
  CollisionFinder finder(hunt, no_chance_pair);
  hunt.begin(kind, 0.2);
  for (const std::size_t length : lengths) {
    if (length > long_length && hunt.goes_on())
      finder.add(changed_positions(hunt, length, false, ends_of_a_long_key));
  }
  hunt.begin(kind, 0.1);
  if (hunt.longest() > long_length) finder.add(changed_edges(hunt, hunt.longest()));
  hunt.begin(kind, 0.7);
  for (const std::size_t length : lengths) {
    if (length > std::max(long_length, hunt.shortest()) || !hunt.goes_on()) continue;
    finder.add(changed_positions(hunt, length, false, SIZE_MAX));
    // High bytes show an extended sign, and a top bit that is lost.
    if (length <= short_length) finder.add(changed_positions(hunt, length, true, SIZE_MAX));
  }
}

void hunt_constants(Hunt& hunt) {
  constexpr std::size_t short_length = 24;
  constexpr std::size_t narrowest_number = 24;
  const KeyShape longest = hunt.zero_of_length(hunt.longest());
  if (longest.numbers.empty()) return;
  const Domain& entries = longest.sets.back();
  const std::size_t bits =
      std::max<std::size_t>(bit_length(entries.at(entries.size() - 1).whole()), 1);
  const bool is_number = longest.numbers.size() == 1;
  if (is_number && bit_length(entries.size()) <= narrowest_number) return;
  const auto spreads = std::make_shared<const std::vector<Numbers>>(
      spread_constants(hunt.source.numbers(), is_number ? 8 : bits));
  if (spreads->empty()) return;
  CollisionFinder finder(hunt, no_chance_pair);
  hunt.begin("the formula's constants, spread over the key", 0.3);
  if (is_number) return finder.add(constants_in_number(longest, spreads));
  for (const std::size_t length : lengths_to_try(hunt, short_length)) {
    if (hunt.goes_on()) finder.add(placed_constants(hunt.zero_of_length(length), spreads));
  }
}

}  // namespace hashproof::sampling
