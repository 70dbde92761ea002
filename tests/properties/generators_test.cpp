#include "../../properties/generators.hpp"

#include <gmock/gmock.h>

#include <set>

#include "../../families/numbers/dice.hpp"
#include "../../families/read.hpp"
#include "../support/property.hpp"

namespace hashproof::testing {
namespace {

TEST(Generators, GiveMembersAndKeysThatCollideUnderThem) {
  const Family formula = parse_family("carter-wegman where p = 101, m = 7");
  const auto hash = [](std::string_view bytes, std::uint64_t seed) {
    for (const char byte : bytes) seed = scrambled(seed ^ static_cast<unsigned char>(byte));
    return seed;
  };
  const auto code = make_seeded_family(hash, Buckets::low_bits(8), strings(0, 8));
  EXPECT_TRUE(always(20, [&] {
    const Member<int> h = *gen::member<int>(formula);
    const std::vector<int> keys = *gen::colliding_keys(h, 3);
    RC_ASSERT(std::set(keys.begin(), keys.end()).size() == 3U);
    RC_ASSERT(h(keys[0]) == h(keys[1]) && h(keys[1]) == h(keys[2]));
    const Member<std::string> g = *gen::member(code);
    const std::vector<std::string> words = *gen::colliding_keys(g);
    RC_ASSERT(words[0] != words[1] && g(words[0]) == g(words[1]));
  }));
}

TEST(Generators, ShrinkToTheFirstMemberAndSmallKeys) {
  std::string name;
  std::vector<std::uint64_t> keys;
  const Family family = parse_family("multiply-shift where w = 64, l = 2");
  EXPECT_FALSE(always(1, [&] {
    const auto h = *gen::member(family);
    keys = *gen::colliding_keys(h);
    name = h.name();
    return false;
  }));
  EXPECT_EQ(name, "a = 1");
  EXPECT_THAT(keys, ::testing::ElementsAre(0, 1));
}

TEST(Generators, GiveStepsThatFindAndShrinkACollisionFault) {
  std::vector<TableStep> smallest;
  EXPECT_FALSE(always(100, [&] {
    const std::vector<TableStep> steps = *gen::table_steps();
    std::set<std::uint64_t> keys;
    std::set<std::uint64_t> low_halves;
    for (const auto& [kind, key] : steps) {
      if (kind != TableStep::Kind::Insert) continue;
      keys.insert(key);
      low_halves.insert(key % 65536);
    }
    if (keys.size() != low_halves.size()) smallest = steps;
    return keys.size() == low_halves.size();
  }));
  EXPECT_EQ(smallest.size(), 2U);
}

TEST(Generators, FillABucketOfALinearHashThatChanceAloneWouldNot) {
  const Family family = parse_family("multiply-shift where w = 32, l = 20");
  EXPECT_TRUE(always(2, [&] {
    const auto h = *gen::member(family);
    const std::vector<std::uint64_t> keys = *gen::colliding_keys(h, 8);
    RC_ASSERT(std::set(keys.begin(), keys.end()).size() == 8U);
    for (const std::uint64_t key : keys) RC_ASSERT(h(key) == h(keys[0]));
  }));
}

TEST(Generators, SayWhyTheyGiveUp) {
  const Family family = parse_family("carter-wegman where p = 101, m = 7");
  for (const std::size_t count : {16U, 200U}) {
    const auto result = always(1, [&] { *gen::colliding_keys(*gen::member(family), count); });
    EXPECT_THAT(result.message(), ::testing::HasSubstr("no " + std::to_string(count) +
                                                       " of all 101 keys share a bucket"));
  }
}

}  // namespace
}  // namespace hashproof::testing
