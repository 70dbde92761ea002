#include "sequences.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <unordered_set>

namespace hashproof::steps {
namespace {

using Keys = std::vector<std::uint64_t>;

std::uint64_t any_key(Dice& dice, std::uint64_t max_key) {
  return max_key == UINT64_MAX ? dice.word() : dice.below(max_key + 1);
}

/// At most `most`, and a multiple of many sizes that a table may have.
std::uint64_t shared_slot_stride(Dice& dice, std::uint64_t most) {
  constexpr std::array<std::uint64_t, 20> usual_sizes = {
      7, 10, 11, 13, 17, 19, 23, 29, 31, 37, 47, 53, 97, 100, 101, 127, 997, 1000, 1009, 10007};
  const auto bits = static_cast<std::uint64_t>(std::bit_width(most));
  const std::uint64_t style = dice.below(4);
  if (style == 0) return std::bit_floor(most);
  std::uint64_t stride = style == 3 ? 1 : std::uint64_t{1} << dice.below(bits);
  for (int tries = 0; style > 1 && tries < 6; ++tries) {
    const std::uint64_t size =
        dice.below(3) == 0 ? 2 + dice.below(128) : usual_sizes[dice.below(usual_sizes.size())];
    if (stride <= most / size) stride *= size;
  }
  return stride;
}

/// Near 0, the largest key, or a power of two: the values that tables reserve or overflow on.
std::uint64_t edge_key(Dice& dice, std::size_t index, std::uint64_t max_key) {
  if (index < 2) return index == 0 ? 0 : max_key;
  const std::uint64_t near = dice.below(2 + (index / 8));
  const std::uint64_t power = std::uint64_t{1} << dice.below(std::bit_width(max_key | 1));
  return std::array{near, max_key - near, power + near, power - 1 - near}[dice.below(4)];
}

/// Up to `count` different keys in 0..max_key, and at least one, in one of several patterns: runs,
/// range ends, random keys, and steps that put keys in one slot of tables of many sizes.
Keys key_pool(Dice& dice, std::size_t count, std::uint64_t max_key) {
  const std::uint64_t style = dice.below(9);
  const std::uint64_t stride =
      shared_slot_stride(dice, std::max<std::uint64_t>(max_key / count, 1));
  // The first slot, the last ones, from where a cluster wraps around, or any.
  const std::uint64_t home =
      std::array{std::uint64_t{0}, stride - 1, stride - 2, dice.below(stride)}[dice.below(4)] %
      stride;
  const std::uint64_t start = any_key(dice, max_key);
  const auto key = [&](std::size_t i) -> std::uint64_t {
    switch (style) {
      case 0: return i;
      case 1: return dice.below(std::uint64_t{8} * count);
      case 2: return edge_key(dice, i, max_key);
      case 3: return home + (i * stride);
      case 4: return home + (i * stride) + dice.below(3);
      // Groups that share a slot, among others.
      case 5: return scrambled(start + (i / 4)) % stride + (i * stride);
      case 6: return dice.below(2) == 0 ? max_key - i : start + i;
      default: return any_key(dice, max_key);
    }
  };
  Keys keys;
  std::unordered_set<std::uint64_t> seen;
  for (std::size_t i = 0; keys.size() < count && i < 4 * count; ++i) {
    std::uint64_t next = key(i);
    if (next > max_key) next %= max_key + 1;
    if (seen.insert(next).second) keys.push_back(next);
  }
  return keys;
}

/// Writes a sequence, and knows which keys of its pool are stored.
class SequenceWriter {
 public:
  SequenceWriter(Dice& dice, Keys pool, std::size_t most_stored)
      : dice_(&dice), unused_(std::move(pool)), most_stored_(most_stored) {
    std::ranges::reverse(unused_);
  }

  Steps write(std::size_t length) {
    for (std::size_t phase = 0; steps_.size() < length; ++phase) {
      reuse_chance_ = std::array{0U, 10U, 50U, 90U}[dice_->below(4)];
      question_chance_ = std::array{5U, 30U, 70U}[dice_->below(3)];
      order_ = dice_->below(4);
      switch (phase == 0 ? 0 : dice_->below(6)) {
        case 0: resize(most_stored_, length); break;
        case 1: resize(dice_->below(most_stored_ + 1), length); break;
        case 2: resize(dice_->below(2), length); break;
        default: churn(length);
      }
      if (dice_->below(2) == 0) inspect();
    }
    inspect();
    return std::move(steps_);
  }

  Steps write_turnover(std::size_t length) {
    question_chance_ = 2;
    order_ = dice_->below(2);
    resize(most_stored_, length);
    while (steps_.size() < length) churn(length);
    inspect();
    return std::move(steps_);
  }

 private:
  bool chance(std::uint64_t in_100) { return dice_->below(100) < in_100; }
  void add(Verb verb, std::uint64_t key) { steps_.push_back({verb, key}); }

  /// One of the latest as often as any other, since a fault is near the change that caused it.
  std::size_t pick(const Keys& keys) {
    const std::size_t among = chance(50) ? std::min<std::size_t>(keys.size(), 4) : keys.size();
    return keys.size() - 1 - dice_->below(among);
  }

  static std::uint64_t move_key(Keys& from, std::size_t index, Keys& to) {
    to.push_back(from[index]);
    from.erase(from.begin() + static_cast<std::ptrdiff_t>(index));
    return to.back();
  }

  void insert() {
    const bool reuses = unused_.empty() || (!erased_.empty() && chance(reuse_chance_));
    Keys& from = reuses ? erased_ : unused_;
    add(Verb::Insert, move_key(from, reuses ? pick(from) : from.size() - 1, stored_));
    // The next growth would repair a key that this one misplaced.
    if (chance(question_chance_)) add(Verb::Find, stored_.back());
    if (chance(question_chance_)) ask();
  }

  void erase() {
    add(Verb::Erase, move_key(stored_, order_ == 0 ? 0 : pick(stored_), erased_));
    while (chance(question_chance_)) ask();
  }

  /// A step that should change nothing.
  void ask() {
    const std::uint64_t roll = dice_->below(8);
    if (roll == 0) return steps_.push_back({Verb::Size});
    if (roll < 5 && !stored_.empty()) {
      return add(roll < 3 ? Verb::Insert : Verb::Find, stored_[pick(stored_)]);
    }
    const Keys& absent = erased_.empty() || (!unused_.empty() && chance(30)) ? unused_ : erased_;
    if (absent.empty()) return;
    const std::uint64_t key = absent[pick(absent)];
    add(chance(50) ? Verb::Erase : Verb::Find, key);
  }

  void resize(std::size_t size, std::size_t length) {
    while (stored_.size() < size && steps_.size() < length) insert();
    while (stored_.size() > size && steps_.size() < length) erase();
  }

  /// Keeps the size, so that the table does not grow and tombstones pile up.
  void churn(std::size_t length) {
    for (std::uint64_t left = 1 + dice_->below((3 * most_stored_) + 20);
         left > 0 && steps_.size() < length; --left) {
      if (!stored_.empty()) erase();
      insert();
    }
  }

  void inspect() {
    steps_.push_back({Verb::Size});
    for (const std::uint64_t key : stored_) add(Verb::Find, key);
    const std::size_t recent = std::min(erased_.size(), 2 + (most_stored_ / 4));
    for (std::size_t i = 1; i <= recent; ++i) add(Verb::Find, erased_[erased_.size() - i]);
  }

  Dice* dice_;
  Keys unused_, stored_, erased_;
  std::size_t most_stored_;
  Steps steps_;
  // Of the current phase: two chances in 100, and 0 if the oldest key is erased first.
  std::uint64_t reuse_chance_ = 0;
  std::uint64_t question_chance_ = 0;
  std::uint64_t order_ = 0;
};

}  // namespace

Steps random_steps(Dice& dice, const Scale& scale, const KeyLimits& limits) {
  // A pool that is reused, or so many keys that a small table meets all its collisions.
  const std::array sizes = {scale.stored + 1, 2 * scale.stored, scale.stored + (scale.length / 4)};
  const std::size_t wanted = scale.is_turnover ? scale.length / 2 : sizes[dice.below(3)];
  Keys pool = key_pool(dice, std::min(wanted, limits.keys.value_or(wanted)), limits.span());
  // The patterns begin and end at the ends of the range, or else at 0 and -1.
  const bool starts_at_zero = limits.min_key < 0 && dice.below(2) == 0;
  for (std::uint64_t& key : pool) {
    if (!starts_at_zero) key += limits.least();
    if (starts_at_zero && key > limits.max_key) key -= limits.span() + 1;
  }
  if (dice.below(2) == 0) {
    for (std::size_t i = 1; i < pool.size(); ++i) std::swap(pool[i], pool[dice.below(i + 1)]);
  }
  const std::size_t stored = std::min(scale.stored, pool.size());
  SequenceWriter writer(dice, std::move(pool), stored);
  return scale.is_turnover ? writer.write_turnover(scale.length) : writer.write(scale.length);
}

std::optional<Steps> crowding_steps(std::size_t round, const KeyLimits& limits) {
  constexpr auto sizes = std::to_array<std::uint64_t>(
      {101, 97,  53,  11,  13,  17,  23,  31,   47,  37,  19,   29,  7,
       127, 41,  43,  59,  61,  67,  71,  73,   79,  83,  89,   103, 107,
       109, 113, 131, 211, 251, 257, 997, 1009, 503, 509, 1021, 1031});
  struct CollidingKeys {
    std::uint64_t stride;
    std::uint64_t keys;
  };
  std::vector<CollidingKeys> rounds;
  for (const std::uint64_t size : sizes) {
    const std::uint64_t keys = (size / 2) + 3;
    if (size > limits.span() / keys || keys > limits.keys.value_or(keys)) continue;
    // As many sizes share a round as the range of the keys allows.
    const auto has_room = [&](const CollidingKeys& last) {
      return last.stride <= limits.span() / std::max(last.keys, keys) / size;
    };
    if (rounds.empty() || !has_room(rounds.back())) rounds.push_back({1, 0});
    rounds.back() = {rounds.back().stride * size, std::max(rounds.back().keys, keys)};
  }
  if (round >= rounds.size()) return std::nullopt;
  Steps steps;
  for (std::uint64_t i = 0; i < rounds[round].keys; ++i) {
    steps.push_back({Verb::Insert, limits.least() + (i * rounds[round].stride)});
  }
  return with_inspection(std::move(steps));
}

Steps with_inspection(Steps steps) {
  steps.push_back({Verb::Size});
  for (const std::uint64_t key : keys_of(steps)) steps.push_back({Verb::Find, key});
  return steps;
}

}  // namespace hashproof::steps
