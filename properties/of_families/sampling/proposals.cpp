#include "proposals.hpp"

#include <algorithm>
#include <bit>
#include <set>

#include "../../../families/numbers/arithmetic.hpp"
#include "offsets.hpp"

namespace hashproof::sampling {
namespace {

using Shared = std::shared_ptr<const KeyShape>;
using std::size_t;

/// The ends and the middle of a long key, and all of a short one.
std::vector<size_t> notable_positions(size_t count) {
  constexpr size_t from_each_end = 4;
  std::vector<size_t> positions;
  for (size_t i = count; i-- > 0;) {
    if (i < from_each_end || i + from_each_end >= count || i == count / 2) positions.push_back(i);
  }
  return positions;
}

class Proposer {
 public:
  explicit Proposer(const Source& source)
      : space_(source.key_space()), numbers_(source.numbers()) {}

  Shared shape(const Value& key) const { return std::make_shared<const KeyShape>(space_, key); }

  Pool single_changes(const Shared& base, const Value& anchor) const {
    Pool pool = {
        "keys that differ in one number by a power of two, a multiple of one, or a constant",
        anchor,
        {}};
    const bool is_zero =
        std::ranges::all_of(base->numbers, [](const Integer& n) { return n == 0; });
    each_offset(*base, [&](size_t at, const Integer& offset) {
      pool.members.emplace_back([=] { return base->with(at, base->moved(at, offset)); });
      pool.members.emplace_back([=] { return base->with(at, base->moved(at, -offset)); });
      // In a set with gaps, a difference of numbers is not one of positions.
      const auto* line = base->sets[at].as<Domain::Progression>();
      if (line == nullptr || line->step != 1)
        pool.members.emplace_back([=] { return base->with(at, base->numbers[at] + offset); });
      if (!is_zero)
        pool.members.emplace_back([=] { return base->with(at, base->numbers[at] ^ offset); });
    });
    return pool;
  }

  Pool joint_changes(const Shared& base) const {
    Pool pool = {"keys that differ alike in several numbers", base->key, {}};
    const size_t count = base->numbers.size();
    if (count < 2) return pool;
    each_offset(*base, [&](size_t at, const Integer& offset) {
      for (const int sign : {1, -1}) {
        pool.members.emplace_back([=] {
          Numbers numbers = base->numbers;
          numbers[at] = base->moved(at, offset);
          numbers[(at + 1) % count] = base->moved((at + 1) % count, offset * sign);
          return base->with(numbers);
        });
      }
    });
    return pool;
  }

  static Pool rearrangements(const Shared& base) {
    Pool pool = {"complements, and keys with their entries swapped", base->key, {}};
    const auto add = [&](const std::function<void(Numbers&)>& change) {
      pool.members.emplace_back([=] {
        Numbers numbers = base->numbers;
        change(numbers);
        return base->with(numbers);
      });
    };
    const auto complement = [base](size_t at) {
      return base->moved(at, -1 - 2 * base->sets[at].find(base->numbers[at]).value_or(0));
    };
    add([=](Numbers& n) {
      for (size_t at = 0; at < n.size(); ++at) n[at] = complement(at);
    });
    add([](Numbers& n) { std::ranges::transform(n, n.begin(), std::negate<>()); });
    add([](Numbers& n) { std::ranges::reverse(n); });
    for (const size_t at : notable_positions(base->numbers.size())) {
      add([=](Numbers& n) { n[at] = complement(at); });
      add([=](Numbers& n) { std::swap(n[at], n[(at + 1) % n.size()]); });
      add([=](Numbers& n) {
        std::rotate(n.begin(), n.begin() + static_cast<std::ptrdiff_t>(at), n.end());
      });
      // Bytes and halves of a word are entries too.
      const size_t bits = bit_length(base->sets[at].size() - 1);
      for (const size_t turn : {size_t{1}, size_t{8}, bits / 2}) {
        if (turn < bits)
          add([=](Numbers& n) {
            n[at] = low_bits(n[at] << turn, bits) | (n[at] >> (bits - turn));
          });
      }
    }
    return pool;
  }

  Pool pinned(const Shared& zero) const {
    Pool pool = {"keys that hold a constant of the formula", zero->key, {}};
    const size_t count = zero->numbers.size();
    for (const size_t at : notable_positions(count)) {
      std::set<Integer> wanted;
      for (const Integer& number : numbers_)
        wanted.insert({number, -number, zero->moved(at, -number), zero->moved(at, ~number)});
      for (const Integer& number : wanted) {
        for (int other = 0; other < 2 && zero->sets[at].contains(number); ++other) {
          pool.members.emplace_back([=] {
            Numbers numbers = zero->numbers;
            for (size_t i = 0; i < count; ++i)
              numbers[i] = i == at ? number : zero->moved(i, other);
            return zero->with(numbers);
          });
        }
      }
    }
    return pool;
  }

  /// Modulo 2^w, every odd polynomial hash is the same on these strings and their complements.
  static Pool thue_morse(const Shared& zero) {
    Pool pool = {"Thue-Morse strings", zero->key, {}};
    const size_t count = zero->numbers.size();
    for (size_t length = std::bit_floor(count); length >= 4; length /= 2) {
      for (const bool is_high : {false, true}) {
        for (const int flip : {0, 1}) {
          pool.members.emplace_back([=] {
            Numbers numbers = zero->numbers;
            for (size_t i = 0, at = count - length; i < length; ++i, ++at) {
              const Integer letter = is_high ? zero->sets[at].size() >> 1 : 1;
              numbers[at] = zero->moved(at, letter * ((std::popcount(i) + flip) % 2));
            }
            return zero->with(numbers);
          });
        }
      }
    }
    return pool;
  }

  Pool padded(const Value& key) const {
    Pool pool = {"keys with zeros added at either end", key, {}};
    for (const size_t more : {1U, 2U, 3U, 4U, 7U, 8U, 16U}) {
      for (const bool at_front : {true, false}) {
        const auto longer = [=, space = space_] {
          return resized(space, key, [=](size_t length) { return length + more; }, at_front);
        };
        if (longer()) pool.members.emplace_back([=] { return *longer(); });
      }
    }
    return pool;
  }

  /// Hashes of bytes have a branch for each length, and random keys nearly all have the greatest.
  Pool shorter(const Shared& zero) const {
    Pool pool = {"shorter keys that differ in one number", space_.at(0), {}};
    for (size_t length = 1; length < zero->numbers.size(); length += 1 + (length / 32)) {
      const auto cut = [=, space = space_] {
        return resized(space, zero->key, [=](size_t) { return length; }, false);
      };
      const std::optional<Value> key = cut();
      const size_t count = key ? flatten(*key).size() : 0;
      if (count == 0 || count == zero->numbers.size()) continue;
      pool.members.emplace_back([=] { return *cut(); });
      for (const size_t at : {size_t{0}, count / 2, count - 1}) {
        pool.members.emplace_back([=, space = space_] {
          const KeyShape base(space, *cut());
          return base.with(at, base.moved(at, 1));
        });
      }
    }
    return pool;
  }

  /// Sums of subsets of three changes, on which tables of characters and linear maps are dependent.
  static Pool boxes(const Shared& zero) {
    Pool pool = {"keys at the corners of a box", zero->key, {}};
    const size_t count = zero->numbers.size();
    for (unsigned corner = 1; corner < 8 && count > 0; ++corner) {
      pool.members.emplace_back([=] {
        Numbers numbers = zero->numbers;
        for (size_t side = 0; side < 3; ++side) {
          const size_t at = count - 1 - (side % count);
          const size_t bits = bit_length(zero->sets[at].size() - 1);
          const size_t bit = count > side ? 0 : side == 1 ? bits - 1 : bits / 2;
          if ((corner >> side) % 2 == 1 && bits > 0) numbers[at] += power_of_two(bit);
        }
        return zero->with(numbers);
      });
    }
    return pool;
  }

  const Domain& space() const { return space_; }

 private:
  /// All positions get their first offset before any gets its second.
  template <class Visit>
  void each_offset(const KeyShape& base, Visit visit) const {
    const std::vector<size_t> positions = notable_positions(base.numbers.size());
    std::vector<Numbers> offsets;
    size_t longest = 0;
    for (const size_t at : positions) {
      const Domain& set = base.sets[at];
      offsets.push_back(
          notable_offsets(set.at(set.size() - 1).whole() - set.at(0).whole() + 1, numbers_));
      longest = std::max(longest, offsets.back().size());
    }
    for (size_t rank = 0; rank < longest; ++rank) {
      for (size_t i = 0; i < positions.size(); ++i) {
        if (rank < offsets[i].size()) visit(positions[i], offsets[i][rank]);
      }
    }
  }

  Domain space_;
  Numbers numbers_;
};

}  // namespace

std::vector<Pool> propose(const Source& source, size_t size, Dice& dice) {
  const Proposer proposer(source);
  const Domain& space = proposer.space();
  const Shared zero = std::make_shared<const KeyShape>(longest_zero(space));
  const Shared random = proposer.shape(space.draw(dice));

  const bool is_everything = space.size() <= size;
  Pool ends = {is_everything ? "all keys" : "the first and last keys", space.at(0), {}};
  for (size_t i = 1; i < size && i < space.size(); ++i) {
    ends.members.emplace_back([=] {
      return space.at(is_everything || 8 * i < 7 * size ? Integer(i) : space.size() - (size - i));
    });
  }
  if (is_everything) return {ends};
  Pool scattered = {"random keys", random->key, {}};
  for (size_t i = 1; i < size; ++i) {
    scattered.members.emplace_back([=, seed = dice.word()] {
      Dice own(seed);
      return space.draw(own);
    });
  }
  const auto short_key =
      resized(space, random->key, [](size_t length) { return (length + 1) / 2; }, false);
  return {proposer.padded(space.at(0)),   proposer.padded(short_key.value_or(random->key)),
          Proposer::rearrangements(zero), Proposer::rearrangements(random),
          Proposer::thue_morse(zero),     proposer.pinned(zero),
          Proposer::boxes(zero),          proposer.single_changes(zero, zero->key),
          proposer.joint_changes(zero),   ends,
          proposer.shorter(zero),         proposer.single_changes(random, random->key),
          proposer.joint_changes(random), scattered};
}

Pool differing_by(const Source& source, const std::vector<Integer>& differences) {
  const Domain space = source.key_space();
  const auto zero = std::make_shared<const KeyShape>(longest_zero(space));
  Pool pool = {"keys that differ as the place where a proof stopped suggests", zero->key, {}};
  for (const Integer& difference : differences) {
    for (const size_t at : notable_positions(zero->numbers.size()))
      pool.members.emplace_back([=] { return zero->with(at, zero->numbers[at] + difference); });
  }
  return pool;
}

Pool neighbours(const Source& source, const Value& key, const Value& anchor) {
  const Proposer proposer(source);
  Pool pool = proposer.single_changes(proposer.shape(key), anchor);
  pool.kind = "keys near the worst so far";
  pool.members.insert(pool.members.begin(), [=] { return key; });
  return pool;
}

std::optional<Pool> lift(const Source& source, const Keys& small_keys, const Domain& small_space) {
  const Domain space = source.key_space();
  const auto full = std::make_shared<const KeyShape>(longest_zero(space));
  Pool pool = {"the worst keys of a small model, scaled up", full->key, {}};
  // The bits below a cut stay at the bottom, those above go to the top, and a filler goes between.
  constexpr size_t most_cuts = 12;
  for (size_t cut = 0; cut <= most_cuts; ++cut) {
    for (const int filler : {0, -1}) {
      for (const Value& key : small_keys) {
        const KeyShape small(small_space, key);
        if (small.numbers.size() > full->numbers.size()) return std::nullopt;
        pool.members.emplace_back([=] {
          Numbers numbers = full->numbers;
          for (size_t i = 0, at = numbers.size() - small.numbers.size(); i < small.numbers.size();
               ++i, ++at) {
            const size_t bits = bit_length(small.sets[i].size() - 1);
            const size_t more = std::max(bit_length(full->sets[at].size() - 1), bits) - bits;
            const size_t low = std::min(cut, bits);
            const Integer& n = small.numbers[i];
            numbers[at] =
                ((n >> low) << (low + more)) + (low_bits(filler, more) << low) + low_bits(n, low);
          }
          return full->with(numbers);
        });
      }
    }
  }
  return pool;
}

}  // namespace hashproof::sampling
