#include <gmock/gmock.h>

#include <set>

#include "../../families/error.hpp"
#include "../../tables/static/candidates.hpp"
#include "../../tables/static/dictionary.hpp"
#include "../support/property.hpp"

namespace hashproof::testing {
namespace {

using fks::Table;
using fks::Variant;
using std::uint64_t;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

const std::vector<uint64_t> seven_keys = {10, 22, 37, 40, 60, 70, 75};

fks::Recipe worked_example() {
  return {Variant::CarterWegman, 1, {101, {{3, 42, 9}}, {{2, {10, 18, 4}}, {7, {23, 88, 9}}}}};
}

int broken_invariant(const Table& table) { return audit(table).value_or(Violation()).invariant; }

/// Dense, strided or arbitrary keys, some at the ends of the range.
std::set<uint64_t> any_key_set() {
  const auto stride = any_of<uint64_t>({1, 60, uint64_t{1} << 32, (uint64_t{1} << 61) - 1});
  const int arbitrary = any_in(0, 2);
  Dice dice(uint64_t(any_in(0, 1 << 30)));
  std::set<uint64_t> keys = {any_of<uint64_t>({0, 1, UINT64_MAX})};
  for (int left = any_in(0, 60); left > 0; --left)
    keys.insert(arbitrary == 0 ? dice.word() : stride * dice.below(100));
  return keys;
}

class StaticTable : public ::testing::TestWithParam<int> {
 protected:
  const Variant variant = Variant(GetParam());
};

INSTANTIATE_TEST_SUITE_P(EachVariant, StaticTable, ::testing::Range(0, 5));

TEST_P(StaticTable, FindsExactlyItsKeysWithinItsSpace) {
  EXPECT_TRUE(always(60, [&] {
    const std::set<uint64_t> keys = any_key_set();
    const Table table = fks::build({keys.begin(), keys.end()}, {variant, uint64_t(any_in(0, 999))});
    RC_ASSERT(broken_invariant(table) == 0);
    const std::size_t n = keys.size();
    const std::array bounds = {(3 * n) - 1, (7 * n) - 1, 3 * n, (3 * n) - 1, (n * n) - n + 1};
    RC_ASSERT(table.slots.size() <= bounds[std::size_t(GetParam())]);
    std::set<std::size_t> slots;
    for (const uint64_t key : keys) {
      slots.insert(table.find(key).value());
      // A key that is congruent to a stored one is sent to the same slot.
      const uint64_t modulus = table.reduction ? table.reduction->q0 : uint64_t(table.p);
      for (const uint64_t other : {key + 1, key - 1, ~key, key + modulus})
        RC_ASSERT(table.find(other).has_value() == keys.contains(other));
    }
    RC_ASSERT(slots.size() == n);
  }));
}

TEST_P(StaticTable, FindsExactlyItsWords) {
  EXPECT_TRUE(always(20, [&] {
    auto words = *rc::gen::resize(12, rc::gen::arbitrary<std::set<std::string>>());
    words.insert({"", std::string(1, '\0')});
    std::vector<Key> keys;
    keys.reserve(words.size());
    for (const std::string& word : words) keys.push_back({word});
    const fks::Dictionary dictionary(keys, {variant});
    RC_ASSERT(broken_invariant(dictionary.table()) == 0);
    for (const std::string& word : words) {
      RC_ASSERT(keys[dictionary.table().slots[dictionary.find({word}).value()]] == Key{word});
      for (const std::string& other : {word + '\0', '\0' + word})
        RC_ASSERT(dictionary.find({other}).has_value() == words.contains(other));
    }
  }));
}

TEST_P(StaticTable, FunctionsAgreeWithBigIntegers) {
  const Table table = fks::build({0, 5, UINT64_MAX - 1, UINT64_MAX}, {variant});
  for (const uint64_t x : table.keys) {
    for (const fks::Function& h :
         {table.outer, fks::Function{UINT64_MAX, UINT64_MAX, 7}, fks::Function{1, 5, 1000}}) {
      EXPECT_EQ(h(x, table.p),
                floor_mod(floor_mod(Integer(h.a) * x + h.b, from_uint128(table.p)), h.m));
    }
  }
}

TEST(StaticTables, OneHugeKeyDoesNotStallTheFixedOrder) {
  std::vector<uint64_t> keys = {UINT64_MAX};
  for (uint64_t i = 1; i < 1000; ++i) keys.push_back(1000 * i);
  EXPECT_LT(fks::build(keys).tries.outer, 10U);
}

TEST(StaticTables, TheFixedOrderHasEveryMultiplierOnce) {
  constexpr uint64_t p = 65539;
  Dice unused(0);
  fks::Candidates candidates(rules_of(Variant::Deterministic), p, unused);
  std::vector<bool> seen(p);
  for (uint64_t i = 1; i < p; ++i) seen.at(candidates.next(5).a) = true;
  EXPECT_FALSE(seen[0]);
  EXPECT_EQ(std::ranges::count(seen, true), p - 1);
}

TEST(StaticTables, OnlyVariantsThatDrawDependOnTheSeed) {
  const auto slots = [](Variant variant, uint64_t seed) {
    return fks::build(seven_keys, {variant, seed}).slots;
  };
  EXPECT_EQ(slots(Variant::Deterministic, 1), slots(Variant::Deterministic, 2));
  EXPECT_EQ(slots(Variant::Randomized, 1), slots(Variant::Randomized, 1));
  EXPECT_NE(slots(Variant::Randomized, 1), slots(Variant::Randomized, 2));
}

TEST(StaticTables, KeepsIntegersApartThatAgreeIn64Bits) {
  const Integer wrap = power_of_two(64);
  const fks::Dictionary negative({Key{-1}, Key{0}});
  EXPECT_TRUE(negative.find({-1}) && !negative.find({wrap - 1}) && !negative.find({"0"}));
  const fks::Dictionary wide({Key{-1}, Key{wrap - 1}, Key{wrap}});
  EXPECT_TRUE(wide.find({wrap}) && !wide.find({0}));
  EXPECT_NE(wide.find({-1}), wide.find({wrap - 1}));
}

TEST(StaticTables, ChecksTheWorkedExample) {
  const Table table = fks::build(seven_keys, worked_example());
  EXPECT_EQ(broken_invariant(table), 0);
  EXPECT_EQ(table.squares(), 15U);
  for (const auto& [key, bucket, offset] : std::vector<std::array<uint64_t, 3>>{
           {60, 2, 0}, {75, 2, 1}, {40, 7, 0}, {37, 7, 3}, {22, 7, 8}}) {
    EXPECT_EQ(table.find(key), table.buckets[bucket].first_slot + offset);
  }
}

TEST(StaticTables, TheAuditCatchesAFaultInEachInvariant) {
  const auto after = [](void (*damage)(Table&), const fks::Recipe& recipe = worked_example()) {
    Table table = fks::build(seven_keys, recipe);
    damage(table);
    return broken_invariant(table);
  };
  EXPECT_EQ(after([](Table& table) { table.p = 100; }), 1);
  EXPECT_EQ(after([](Table& table) { table.p = 73; }), 1);
  EXPECT_EQ(after([](Table& table) { table.variant = Variant::Randomized; }), 1);
  EXPECT_EQ(after([](Table& table) { table.buckets[2].a += 101; }), 1);
  EXPECT_EQ(after([](Table& table) { --table.buckets[7].first_slot; }), 2);
  EXPECT_EQ(after([](Table& table) { table.slots.pop_back(); }), 2);
  EXPECT_EQ(after([](Table& table) { std::swap(table.slots[1], table.slots[2]); }), 3);
  EXPECT_EQ(after([](Table& table) { table.slots[3] = 0; }), 3);
  EXPECT_EQ(after([](Table& table) { ++table.reduction->q0; }, {Variant::Compact}), 7);
  EXPECT_EQ(after([](Table& table) { table.reduction->q1 = 89; }, {Variant::Compact}), 7);

  const auto given = [](fks::Function outer, const std::map<uint64_t, fks::Function>& inner) {
    return broken_invariant(
        fks::build(seven_keys, {Variant::CarterWegman, 1, {101, outer, inner}}));
  };
  EXPECT_EQ(given({3, 42, 9}, {{2, {1, 0, 3}}}), 3);
  EXPECT_EQ(given({3, 42, 9}, {{2, {1, 0, 0}}}), 3);
  EXPECT_EQ(given({3, 42, 2}, {}), 4);
  EXPECT_EQ(given({3, 42, 9}, {{2, {1, 0, 11}}}), 5);
  EXPECT_EQ(given({3, 42, 9}, {{2, {1, 0, 10}}}), 6);
}

TEST(StaticTables, RefusesWhatDescribesNoTable) {
  const auto refuses = [](const std::vector<uint64_t>& keys, const fks::Given& given,
                          const std::string& message) {
    EXPECT_THAT([&] { fks::build(keys, {.given = given}); },
                ThrowsMessage<InvalidInput>(HasSubstr(message)));
  };
  refuses({}, {}, "needs a key");
  refuses({4, 9, 4}, {}, "4 is repeated");
  refuses(seven_keys, {73, {}, {}}, "The next one is 79");
  refuses(seven_keys, {100, {}, {}}, "The next one is 101");
  refuses(seven_keys, {101, {{1, 0, 0}}, {}}, "has 0 buckets");
  refuses(seven_keys, {101, {{1, 0, 7}}, {{7, {}}}}, "no bucket 7");
  refuses(seven_keys, {101, {{1, 0, 7}}, {{6, {1, 0, UINT64_MAX}}}}, "limit");
  EXPECT_THROW(fks::Dictionary({Key{"a"}, Key{"a"}}), InvalidInput);
}

}  // namespace
}  // namespace hashproof::testing
