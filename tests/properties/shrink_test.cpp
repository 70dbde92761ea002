#include "../../properties/of_tables/steps/shrink.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <functional>
#include <tuple>

#include "../../properties/of_tables/steps/sequences.hpp"

namespace hashproof::testing {
namespace {

/// The order in which every candidate must come before the sequence that it is made from.
auto complexity(const steps::Steps& sequence) {
  const std::vector<std::uint64_t> keys = keys_of(sequence);
  std::vector<std::uint64_t> arguments;
  for (const steps::Step& step : sequence) arguments.push_back(step.argument);
  return std::tuple(sequence.size(), keys.size(), keys.empty() ? 0 : std::ranges::max(keys),
                    arguments);
}

struct CaseOfPredicate : steps::FailingCase {
  CaseOfPredicate(steps::Steps start, std::function<bool(const steps::Steps&)> fails)
      : best(std::move(start)), fails(std::move(fails)) {}

  const steps::Steps& steps() const override { return best; }
  bool accept(const steps::Steps& candidate) override {
    EXPECT_LT(complexity(candidate), complexity(best));
    if (!fails(candidate)) return false;
    best = candidate;
    return true;
  }
  bool allows_key(std::uint64_t key) const override { return key != reserved; }

  std::string shrunk() {
    shrink(*this);
    std::string text;
    for (const steps::Step& step : best) text.append(step.to_string()).append("; ");
    return text;
  }

  steps::Steps best;
  std::function<bool(const steps::Steps&)> fails;
  std::optional<std::uint64_t> reserved;
};

bool inserts_two_keys_in_one_of_101_slots(const steps::Steps& sequence) {
  steps::Steps inserts = sequence;
  std::erase_if(inserts, [](const steps::Step& step) { return !step.inserts(); });
  std::vector<std::uint64_t> slots = keys_of(inserts);
  for (std::uint64_t& key : slots) key %= 101;
  std::ranges::sort(slots);
  return std::ranges::adjacent_find(slots) != slots.end();
}

TEST(Shrinker, EndsAtTwoSmallKeysOfOneSlot) {
  int failures = 0;
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    Dice dice(seed);
    CaseOfPredicate failing(steps::random_steps(dice, {20, 100}, {UINT64_MAX}),
                            inserts_two_keys_in_one_of_101_slots);
    if (!failing.fails(failing.best)) continue;
    ++failures;
    failing.shrunk();
    ASSERT_EQ(failing.best.size(), 2U) << seed;
    EXPECT_LT(std::ranges::max(keys_of(failing.best)), 202U) << seed;
  }
  EXPECT_GT(failures, 10);
}

TEST(Shrinker, LowersCountsAndAvoidsKeysThatAreNotAllowed) {
  using enum steps::Verb;
  CaseOfPredicate failing({{Find, 70}, {Insert, 9000}, {Size}, {Insert, 70}, {Rehash, 1000}},
                          [](const steps::Steps& sequence) {
                            return peak_size(sequence) == 2 && sequence.back().verb == Rehash &&
                                   sequence.back().argument >= 37;
                          });
  failing.reserved = 0;
  EXPECT_EQ(failing.shrunk(), "insert 1; insert 2; rehash 37; ");
}

}  // namespace
}  // namespace hashproof::testing
