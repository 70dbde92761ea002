#include <gmock/gmock.h>

#include <map>
#include <memory>
#include <set>
#include <unordered_set>

#include "../../families/error.hpp"
#include "../../tables/bloom.hpp"
#include "../../tables/chained.hpp"
#include "../../tables/coalesced.hpp"
#include "../../tables/cuckoo.hpp"
#include "../../tables/growing.hpp"
#include "../../tables/open.hpp"
#include "../../tables/relocation.hpp"
#include "../../tables/treeified.hpp"
#include "../../tables/two_pointer.hpp"
#include "../support/property.hpp"

namespace hashproof::testing {
namespace {

using namespace tables;
using ::testing::ElementsAre;
using Box = std::unique_ptr<int>;
using Words = std::hash<std::string>;
using IntLinear = OpenTable<int, int, Identity>;
using IntChained = ChainedTable<int, int, Identity>;

static_assert(std::ranges::forward_range<Growing<IntLinear>> && std::ranges::input_range<BitSet>);

/// Words as keys and values that cannot be copied, through growth, erasure and halving.
template <class Table>
void hold_boxes() {
  Growing<Table> table(Table(2), {.deferred_moves = 2});
  std::map<std::string, int> model;
  for (int i = 0; i < 300; ++i) {
    EXPECT_EQ(table.insert(std::to_string(i), std::make_unique<int>(i)), Result::Inserted);
    model[std::to_string(i)] = i;
  }
  EXPECT_EQ(table.insert("7", nullptr), Result::Present);
  for (int i = 20; i < 300; ++i)
    EXPECT_EQ(table.erase(std::to_string(i)), model.erase(std::to_string(i)));
  std::map<std::string, int> seen;
  for (const auto& [key, value] : table) seen[key] = *value;
  EXPECT_EQ(seen, model);
  EXPECT_FALSE(table.audit().has_value());
  table.clear();
  EXPECT_EQ(table.find("7"), nullptr);
}

TEST(Containers, HoldWordsAndMoveOnlyValues) {
  hold_boxes<ChainedTable<std::string, Box>>();
  hold_boxes<TreeifiedTable<std::string, Box>>();
  hold_boxes<RelocationTable<std::string, Box>>();
  hold_boxes<TwoPointerTable<std::string, Box>>();
  hold_boxes<CoalescedTable<std::string, Box>>();
  hold_boxes<CuckooTable<std::string, Box>>();
  hold_boxes<OpenTable<std::string, Box, Words, RobinHood>>();
}

TEST(Containers, ARehashThatFailsKeepsEveryValue) {
  OpenTable<std::string, Box, Words, RobinHood> table(8);
  for (int i = 0; i < 5; ++i) table.insert(std::to_string(i), std::make_unique<int>(i));
  EXPECT_FALSE(table.rehash(4));
  EXPECT_EQ(table.slots(), 8);
  for (int i = 0; i < 5; ++i) EXPECT_EQ(**table.find(std::to_string(i)), i);
}

TEST(Containers, RefuseSizesThatCannotWork) {
  EXPECT_THROW(IntLinear(0), InvalidInput);
  EXPECT_THROW(BitSet(0), InvalidInput);
  EXPECT_THROW((TreeifiedTable<std::string, Box>(12)), InvalidInput);
  EXPECT_THROW(Growing(IntLinear(1), {.deferred_moves = 0}), InvalidInput);
}

std::vector<int> layout(const IntLinear& table) {
  std::vector<int> keys;
  for (std::size_t slot = 0; slot < table.slots(); ++slot) {
    keys.push_back(table.entry_at(slot) == nullptr ? -1 : table.entry_at(slot)->key);
  }
  return keys;
}

TEST(Containers, BackwardShiftGivesTheTableThatNeverHadTheKey) {
  EXPECT_TRUE(always(300, [] {
    const int m = any_in(1, 9);
    IntLinear shifted(static_cast<std::size_t>(m), {}, {{}, true});
    IntLinear never = shifted;
    const int count = any_in(1, m);
    const int victim = any_in(0, count - 1);
    int victim_key = 0;
    for (int i = 0; i < count; ++i) {
      const int key = (i * m) + any_in(0, m - 1);
      shifted.insert(key, 0);
      if (i == victim) victim_key = key;
      if (i != victim) never.insert(key, 0);
    }
    shifted.erase(victim_key);
    RC_ASSERT(layout(shifted) == layout(never));
  }));
}

template <class Walk>
std::vector<std::size_t> first_slots(Walk walk, std::size_t count) {
  std::vector<std::size_t> slots = {walk.slot};
  while (slots.size() < count) {
    walk.advance();
    slots.push_back(walk.slot);
  }
  return slots;
}

TEST(Probing, PerturbedFollowsCPython) {
  EXPECT_THAT(first_slots(PerturbedProbing().walk(Identity(), 0, 8), 8),
              ElementsAre(0, 1, 6, 7, 4, 5, 2, 3));
  // 1234 >> 5 is 38 and 38 >> 5 is 1: 5*2 + 1 + 38 = 49, then 5*1 + 1 + 1 = 7, then 36.
  EXPECT_THAT(first_slots(PerturbedProbing().walk(Identity(), 1234, 8), 4),
              ElementsAre(2, 1, 7, 4));
}

TEST(Probing, UniformWalksAreAllThePermutations) {
  std::set<std::vector<std::size_t>> orders;
  for (std::size_t home = 0; home < 5; ++home) {
    for (std::uint64_t seed = 0; seed < 24; ++seed) {
      orders.insert(first_slots(tables::detail::Shuffle(home, 5, seed), 5));
    }
  }
  EXPECT_EQ(orders.size(), 120);
  for (const std::size_t m : {5U, 13U, 64U, 200U}) {
    const auto slots = first_slots(tables::detail::Shuffle(m - 1, m, 7), m);
    const std::set<std::size_t> distinct(slots.begin(), slots.end());
    EXPECT_EQ(distinct.size(), m);
    EXPECT_EQ(*distinct.rbegin(), m - 1);
  }
}

TEST(Treeified, DoublesTwiceAndThenBuildsATree) {
  TreeifiedTable<int, int, Identity> table(16);
  std::vector<std::size_t> sizes;
  for (int i = 1; i <= 500; ++i) {
    table.insert(64 * i, i);
    if (i >= 8 && i <= 11) sizes.push_back(table.slots());
    // As in Java, the key that doubles the table to 64 slots makes no tree yet.
    if (i == 10 || i == 11) {
      EXPECT_EQ(table.search(64 * i).tests == static_cast<std::size_t>(i), i == 10);
    }
  }
  EXPECT_THAT(sizes, ElementsAre(16, 32, 64, 64));
  // An AVL tree of 500 keys is at most 12 deep.
  for (int i = 1; i <= 500; ++i) EXPECT_LE(table.search(64 * i).tests, 12);
  EXPECT_EQ(table.search(0x30001).home, 2);
}

TEST(Upkeep, GrowsLikeGccsUnorderedSet) {
#ifndef __GLIBCXX__
  GTEST_SKIP() << "another library has other sizes";
#endif
  std::unordered_set<int> real;
  Growing model(IntChained(1), Upkeep::like_gcc());
  for (int key = 0; key < 11000; ++key) {
    ASSERT_EQ(model.slots(), real.bucket_count()) << key;
    real.insert(key);
    model.insert(key, 0);
  }
  for (const std::size_t wanted : {2U, 3U, 5U, 7U, 16U, 100U}) {
    std::unordered_set<int> sized(wanted);
    Growing sized_model(IntChained(sized.bucket_count()), Upkeep::like_gcc());
    for (int key = 0; key < 1000; ++key) {
      sized.insert(key);
      sized_model.insert(key, 0);
      ASSERT_EQ(sized_model.slots(), sized.bucket_count()) << wanted << " " << key;
    }
  }
#ifdef __GLIBCXX__
  // The library's own policy gives the sizes that are too large to build.
  const std::__detail::_Prime_rehash_policy policy;
  for (std::size_t m = 2; m < 2'147'483'000; m += 1 + (m / 200)) {
    EXPECT_EQ(grown(Growth::Gcc, m), policy._M_next_bkt(2 * m));
  }
#endif
}

TEST(Upkeep, DoublingAndHalvingMoveAtMostTwoKeysForEachOperation) {
  EXPECT_TRUE(always(50, [] {
    Growing table(IntChained(1), {.grow_above = {1, 1}});
    std::size_t operations = 0;
    for (int phase = 0, keys = 0; phase < 8; ++phase) {
      for (const int goal = any_in(0, 70); keys != goal; ++operations) {
        if (keys < goal) {
          table.insert(keys++, 0);
        } else {
          table.erase(--keys);
          RC_ASSERT(table.slots() <= 4 * table.size() + 3);
        }
        RC_ASSERT(table.size() <= table.slots());
      }
      RC_ASSERT(table.moves() <= 2 * operations);
    }
  }));
}

TEST(Upkeep, ADeferredRehashNeverMovesMoreThanItMay) {
  for (const std::size_t most : {1U, 2U, 5U}) {
    Growing table(IntLinear(1), {.grow_above = {1, 1}, .deferred_moves = most});
    std::size_t operations_while_moving = 0;
    for (int step = 0; step < 6000; ++step) {
      const std::size_t before = table.moves();
      if (step < 2000 || step % 3 == 0) {
        table.insert(step, 0);
      } else {
        table.erase(table.begin()->key);
      }
      ASSERT_LE(table.moves() - before, most) << step;
      operations_while_moving += table.is_moving() ? 1 : 0;
    }
    EXPECT_GT(operations_while_moving, 200);
  }
}

TEST(Upkeep, RedrawingEscapesKeysThatWereChosenToCollide) {
  const UniversalHash known(5);
  const auto longest_search = [&](std::optional<std::uint64_t> seed) {
    Growing table(ChainedTable<int, int, UniversalHash>(8, known), {.redraw_seed = seed});
    for (int key = 0; table.size() < 60; ++key) {
      if (known(key) % 128 == 0) table.insert(key, 0);
    }
    std::size_t longest = 0;
    for (const auto& entry : table) {
      longest = std::max(longest, table.table().search(entry.key).tests);
    }
    return longest;
  };
  EXPECT_EQ(longest_search(std::nullopt), 60);
  EXPECT_LT(longest_search(1), 8);
}

TEST(Upkeep, AConstantHashDoesNotMakeCuckooGrowForEver) {
  using Constant = decltype([](int) { return 0; });
  Growing table(CuckooTable<int, int, Constant>(4));
  for (int key = 0; key < 200; ++key) table.insert(key, 0);
  EXPECT_EQ(table.size(), 2);
  EXPECT_LE(table.slots(), 128);
}

TEST(Sets, ABitSetListsItsMembersAndKeepsThemInARehash) {
  BitSet set(130);
  for (const std::size_t key : {129U, 0U, 64U, 63U}) EXPECT_EQ(set.insert(key), Result::Inserted);
  EXPECT_EQ(set.insert(130), Result::Full);
  EXPECT_FALSE(set.rehash(129));
  EXPECT_TRUE(set.erase(129) && set.rehash(65));
  EXPECT_THAT(std::vector(set.begin(), set.end()), ElementsAre(0, 63, 64));
}

TEST(Sets, ABloomFilterErrsAboutAsOftenAsTheFormulaSays) {
  for (const bool split : {false, true}) {
    // Both have 9600 bits, which for 1000 keys gives 1.1%.
    BloomFilter<int, Identity> filter(split ? 1920 : 9600, {}, {5, split});
    for (int key = 0; key < 1000; ++key) filter.insert(key);
    int found = 0;
    for (int key = 0; key < 21000; ++key) found += filter.contains(key) ? 1 : 0;
    EXPECT_NEAR(found, 1000 + 222, 60);
  }
}

}  // namespace
}  // namespace hashproof::testing
