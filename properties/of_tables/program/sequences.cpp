#include "sequences.hpp"

#include <algorithm>
#include <array>
#include <unordered_set>

namespace hashproof::program {
namespace {

using Keys = std::vector<std::uint64_t>;

/// Writes a sequence, and knows which keys of its pool are stored.
class Writer {
 public:
  Writer(Dice& dice, Keys pool, std::size_t most_stored)
      : dice_(&dice), unused_(std::move(pool)), most_stored_(most_stored) {
    std::ranges::reverse(unused_);
  }

  Steps write(std::size_t length) {
    for (std::size_t phase = 0; steps_.size() < length; ++phase) {
      reuse_ = std::array{0U, 10U, 50U, 90U}[dice_->below(4)];
      curiosity_ = std::array{5U, 30U, 70U}[dice_->below(3)];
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
    curiosity_ = 2;
    order_ = dice_->below(2);
    resize(most_stored_, length);
    while (steps_.size() < length) churn(length);
    inspect();
    return std::move(steps_);
  }

 private:
  bool chance(std::uint64_t in_100) { return dice_->below(100) < in_100; }
  void add(Step::Kind kind, std::uint64_t key) { steps_.push_back({kind, key}); }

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
    const bool reuses = unused_.empty() || (!erased_.empty() && chance(reuse_));
    Keys& from = reuses ? erased_ : unused_;
    add(Step::Kind::Insert, move_key(from, reuses ? pick(from) : from.size() - 1, stored_));
    // The next growth would repair a key that this one misplaced.
    if (chance(curiosity_)) add(Step::Kind::Find, stored_.back());
    if (chance(curiosity_)) ask();
  }

  void erase() {
    add(Step::Kind::Erase, move_key(stored_, order_ == 0 ? 0 : pick(stored_), erased_));
    while (chance(curiosity_)) ask();
  }

  /// A step that should change nothing.
  void ask() {
    const std::uint64_t roll = dice_->below(8);
    if (roll == 0) return steps_.push_back({});
    if (roll < 5 && !stored_.empty()) {
      return add(roll < 3 ? Step::Kind::Insert : Step::Kind::Find, stored_[pick(stored_)]);
    }
    const Keys& absent = erased_.empty() || (!unused_.empty() && chance(30)) ? unused_ : erased_;
    if (absent.empty()) return;
    const std::uint64_t key = absent[pick(absent)];
    add(chance(50) ? Step::Kind::Erase : Step::Kind::Find, key);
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
    steps_.push_back({});
    for (const std::uint64_t key : stored_) add(Step::Kind::Find, key);
    const std::size_t recent = std::min(erased_.size(), 2 + (most_stored_ / 4));
    for (std::size_t i = 1; i <= recent; ++i) add(Step::Kind::Find, erased_[erased_.size() - i]);
  }

  Dice* dice_;
  Keys unused_, stored_, erased_;
  std::size_t most_stored_;
  Steps steps_;
  // Of the current phase: two chances in 100, and 0 if the oldest key is erased first.
  std::uint64_t reuse_ = 0;
  std::uint64_t curiosity_ = 0;
  std::uint64_t order_ = 0;
};

}  // namespace

Steps random_steps(Dice& dice, const Scale& scale, const Search& settings) {
  // A pool that is reused, or so many keys that a small table meets all its collisions.
  const std::array sizes = {scale.stored + 1, 2 * scale.stored, scale.stored + (scale.length / 4)};
  const std::size_t wanted = scale.is_turnover ? scale.length / 2 : sizes[dice.below(3)];
  Keys pool = key_pool(dice, std::min(wanted, settings.keys.value_or(wanted)), settings.max_key);
  if (dice.below(2) == 0) {
    for (std::size_t i = 1; i < pool.size(); ++i) std::swap(pool[i], pool[dice.below(i + 1)]);
  }
  const std::size_t stored = std::min(scale.stored, pool.size());
  Writer writer(dice, std::move(pool), stored);
  return scale.is_turnover ? writer.write_turnover(scale.length) : writer.write(scale.length);
}

std::optional<Steps> crowding_steps(std::size_t round, const Search& settings) {
  constexpr auto sizes = std::to_array<std::uint64_t>(
      {101, 97,  53,  11,  13,  17,  23,  31,   47,  37,  19,   29,  7,
       127, 41,  43,  59,  61,  67,  71,  73,   79,  83,  89,   103, 107,
       109, 113, 131, 211, 251, 257, 997, 1009, 503, 509, 1021, 1031});
  struct Crowd {
    std::uint64_t stride;
    std::uint64_t keys;
  };
  std::vector<Crowd> crowds;
  for (const std::uint64_t size : sizes) {
    const std::uint64_t keys = (size / 2) + 3;
    if (size > settings.max_key / keys || keys > settings.keys.value_or(keys)) continue;
    // As many sizes share a round as the range of the keys allows.
    const auto has_room = [&](const Crowd& crowd) {
      return crowd.stride <= settings.max_key / std::max(crowd.keys, keys) / size;
    };
    if (crowds.empty() || !has_room(crowds.back())) crowds.push_back({1, 0});
    crowds.back() = {crowds.back().stride * size, std::max(crowds.back().keys, keys)};
  }
  if (round >= crowds.size()) return std::nullopt;
  Steps steps;
  for (std::uint64_t i = 0; i < crowds[round].keys; ++i) {
    steps.push_back({Step::Kind::Insert, i * crowds[round].stride});
  }
  const Steps questions = inspection(steps);
  steps.insert(steps.end(), questions.begin(), questions.end());
  return steps;
}

std::vector<std::uint64_t> keys_of(const Steps& steps) {
  Keys keys;
  std::unordered_set<std::uint64_t> seen;
  for (const auto& [kind, key] : steps) {
    if (kind != Step::Kind::Size && seen.insert(key).second) keys.push_back(key);
  }
  return keys;
}

Steps inspection(const Steps& steps) {
  Steps questions = {Step{}};
  for (const std::uint64_t key : keys_of(steps)) questions.push_back({Step::Kind::Find, key});
  return questions;
}

std::size_t peak_size(const Steps& steps) {
  const std::vector<std::uint64_t> answers = right_answers(steps);
  std::size_t size = 0;
  std::size_t peak = 0;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    if (steps[i].kind == Step::Kind::Insert) peak = std::max<std::size_t>(peak, size += answers[i]);
    if (steps[i].kind == Step::Kind::Erase) size -= answers[i];
  }
  return peak;
}

}  // namespace hashproof::program
