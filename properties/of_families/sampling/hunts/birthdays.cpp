#include <algorithm>
#include <iterator>
#include <memory>
#include <utility>

#include "../../../../families/numbers/arithmetic.hpp"
#include "collision_finder.hpp"
#include "hunts.hpp"

// Where the function hardly mixes with the key, keys that collide under one function do so under
// many. It takes about 2^(l/2) keys to meet such a pair among values of l bits.
namespace hashproof::sampling {
namespace {

/// A position of the key, which takes the first `count` members of its set.
struct Digit {
  std::size_t position;
  std::uint64_t count;
};
using Digits = std::vector<Digit>;

/// The positions that hold the bits from `first` to `end`, counted from the key's end. Each varies
/// in at most `most_bits`.
Digits digits_between(const KeyShape& base, std::size_t first, std::size_t end,
                      std::size_t most_bits = 63) {
  Digits digits;
  std::size_t passed = 0;
  for (std::size_t at = base.sets.size(); at-- > 0 && passed < end;) {
    const Integer count = std::min(base.sets[at].size(), power_of_two(most_bits));
    if (passed >= first && count > 1) digits.push_back({at, wrap64(count)});
    passed += bit_length(std::min(base.sets[at].size(), power_of_two(most_bits + 1)) - 1);
  }
  return digits;
}

/// All keys that the digits give, in order, or else random ones.
KeySeries varied(const KeyShape& zero, Digits digits, std::optional<std::uint64_t> seed) {
  Integer all = 1;
  for (const Digit& digit : digits) all *= digit.count;
  if (all <= CollisionFinder::most_keys) seed.reset();
  const std::size_t size = wrap64(std::min(all, Integer(CollisionFinder::most_keys)));
  return {size, [base = std::make_shared<const KeyShape>(zero), digits = std::move(digits),
                 seed](std::size_t index) {
            Numbers numbers = base->numbers;
            Dice dice(seed.value_or(0) + index);
            for (const auto& [position, count] : digits) {
              const std::uint64_t member = seed ? dice.below(count) : index % count;
              index /= count;
              numbers[position] = base->sets[position].at(member).whole();
            }
            return base->with(numbers);
          }};
}

/// Random in the bits of `mask`, which are counted from the key's start and from low to high.
KeySeries masked(const KeyShape& zero, std::uint64_t mask, std::uint64_t seed) {
  return {CollisionFinder::most_keys,
          [base = std::make_shared<const KeyShape>(zero), mask, seed](std::size_t index) {
            Numbers numbers = base->numbers;
            Integer left = Dice(seed + index).word() & mask;
            for (std::size_t at = 0; at < numbers.size() && left != 0; ++at) {
              const std::size_t bits = bit_length(base->sets[at].size() - 1);
              numbers[at] = base->moved(at, low_bits(left, bits));
              left = left >> bits;
            }
            return base->with(numbers);
          }};
}

std::size_t bits_in(const KeyShape& key) {
  std::size_t bits = 0;
  for (const Domain& set : key.sets) bits += bit_length(set.size() - 1);
  return bits;
}

}  // namespace

void hunt_birthdays(Hunt& hunt) {
  constexpr double chance_pairs = 128;
  constexpr double share = 0.3;
  constexpr std::size_t word = 32;
  constexpr std::string_view kind = "many keys under one function";
  const auto try_random = [&](const KeyShape& base, Digits digits) {
    hunt.begin(kind, share);
    if (!hunt.goes_on() || digits.empty()) return;
    CollisionFinder(hunt, chance_pairs).add(varied(base, std::move(digits), hunt.dice.word()));
  };

  // The first keys, which meet where a tail of one length passes for that of another.
  hunt.begin(kind, share);
  {
    CollisionFinder finder(hunt, chance_pairs);
    for (std::size_t length = hunt.shortest(), end = std::min(hunt.longest(), length + word);
         length <= end && hunt.goes_on(); ++length) {
      const KeyShape base = hunt.zero_of_length(length);
      finder.add(varied(base, digits_between(base, 0, word), std::nullopt));
    }
  }

  const KeyShape two_words = hunt.zero_with_bits(2 * word);
  try_random(two_words, digits_between(two_words, 0, 2 * word));

  // A product spreads the top bits of a word least, so the next word cancels them most often.
  hunt.begin(kind, share);
  if (hunt.goes_on() && bits_in(two_words) >= 2 * word) {
    constexpr std::uint64_t top_bits_and_next_word = ~std::uint64_t{0} << (word - 4);
    CollisionFinder(hunt, chance_pairs)
        .add(masked(two_words, top_bits_and_next_word, hunt.dice.word()));
  }

  // Carries run upwards, so these collide under all functions that agree in a few low bits.
  constexpr std::size_t entries = 16;
  const KeyShape spread = hunt.zero_of_length(entries);
  if (const std::size_t count = std::min(spread.sets.size(), entries); count > 4) {
    const std::size_t bits = (word + count - 1) / count;
    Digits digits = digits_between(spread, 0, SIZE_MAX, bits);
    digits.resize(std::min(digits.size(), count));
    try_random(spread, std::move(digits));
  }

  // Where no key is short, two words of one lane out of four.
  if (bits_in(two_words) < 5 * word) return;
  Digits digits = digits_between(two_words, 0, word);
  std::ranges::copy(digits_between(two_words, 4 * word, 5 * word), std::back_inserter(digits));
  try_random(two_words, std::move(digits));
}

}  // namespace hashproof::sampling
