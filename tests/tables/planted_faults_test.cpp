#include <gmock/gmock.h>

#include "../../tables/chained.hpp"
#include "../../tables/coalesced.hpp"
#include "../../tables/direct.hpp"
#include "../../tables/open.hpp"
#include "../../tables/relocation.hpp"
#include "../../tables/two_pointer.hpp"
#include "planting.hpp"

// Each invariant is broken on purpose, and the audit must name it after the fewest steps.
namespace hashproof::testing {
namespace {

using namespace tables;
using S = tables::detail::Saboteur;
using ::testing::MatchesRegex;

using Direct = DirectTable<KeyNumber, std::uint32_t, NumberedHash>;
using Chained = ChainedTable<KeyNumber, std::uint32_t, NumberedHash>;
using Treeified = TreeifiedTable<KeyNumber, std::uint32_t, NumberedHash>;
using Relocation = RelocationTable<KeyNumber, std::uint32_t, NumberedHash>;
using TwoPointer = TwoPointerTable<KeyNumber, std::uint32_t, NumberedHash>;
using Coalesced = CoalescedTable<KeyNumber, std::uint32_t, NumberedHash>;
using Cuckoo = CuckooTable<KeyNumber, std::uint32_t, NumberedHash>;
using Linear = OpenTable<KeyNumber, std::uint32_t, NumberedHash>;
using Robin = OpenTable<KeyNumber, std::uint32_t, NumberedHash, RobinHood>;

const Design small_trees = {.scheme = Scheme::Treeified, .trees = {3, 1, 1}};

template <class Container>
std::string erase_keeps_the_count(Scheme scheme) {
  return planted({scheme},
                 after<Container>(Result::Erased, [](auto& table, auto&) { ++S::size(table); }));
}

void rename(AnyTable& table, KeyNumber key, KeyNumber name) {
  const_cast<KeyNumber&>(table.entry_at(table.search(key).position)->key) = name;
}

TEST(PlantedFault, EraseKeepsTheCount) {
  for (const std::string& found : {erase_keeps_the_count<Direct>(Scheme::Direct),
                                   erase_keeps_the_count<Chained>(Scheme::Chaining),
                                   erase_keeps_the_count<Treeified>(Scheme::Treeified),
                                   erase_keeps_the_count<Relocation>(Scheme::Relocation),
                                   erase_keeps_the_count<TwoPointer>(Scheme::TwoPointer),
                                   erase_keeps_the_count<Coalesced>(Scheme::Lisch),
                                   erase_keeps_the_count<Cuckoo>(Scheme::Cuckoo),
                                   erase_keeps_the_count<Linear>(Scheme::Linear),
                                   erase_keeps_the_count<Robin>(Scheme::RobinHood)}) {
    EXPECT_EQ(found, "I1 after insert 0; erase 0");
  }
}

TEST(PlantedFault, TombstonesAreNotCounted) {
  const auto forget = [](auto& table, auto&) { --S::tombstones(table); };
  EXPECT_EQ(planted({Scheme::Linear}, after<Linear>(Result::Erased, forget)),
            "I1 after insert 0; erase 0");
  EXPECT_EQ(planted({Scheme::Eisch}, after<Coalesced>(Result::Erased, forget)),
            "I1 after insert 0; erase 0");
}

TEST(PlantedFault, InsertStoresAnEarlierKeyAgain) {
  const Fault fault = [](AnyTable& table, const Event& event) {
    if (event.result != Result::Inserted || event.key != 1 || !table.contains(0)) return;
    const bool is_direct = table.search(0).home == 0 && table.search(1).home == 1;
    if (is_direct || table.search(0).home == event.before.home) rename(table, 1, 0);
  };
  for (const SchemeInfo& info : schemes()) {
    if (info.scheme == Scheme::Bloom) continue;
    EXPECT_THAT(planted({.scheme = info.scheme, .repair_steps = true}, fault),
                MatchesRegex("I2 at [0-9]+ after insert 0; insert 1"))
        << info.name;
  }
}

TEST(PlantedFault, InsertUsesAnotherKeysHash) {
  const Fault fault = [](AnyTable& table, const Event& event) {
    if (event.result != Result::Inserted || event.key != 1 || table.size() != 1) return;
    std::vector<std::size_t> path;
    const bool differs = table.search(0, path).home != event.before.home;
    if (differs && std::ranges::count(path, event.before.home) == 0) rename(table, 1, 0);
  };
  for (const SchemeInfo& info : schemes()) {
    if (info.scheme == Scheme::Bloom) continue;
    EXPECT_THAT(planted({info.scheme}, fault), MatchesRegex("I3 at [0-9]+ after insert 1"))
        << info.name;
  }
}

TEST(PlantedFault, InsertReusesATombstoneBeforeTheKey) {
  const auto reuse = [](Linear& table, const Event& event) {
    if (event.before.vacancy == nowhere) return;
    S::entries(table)[event.before.vacancy] = {event.key, 0};
    S::deleted(table)[event.before.vacancy] = 0;
    --S::tombstones(table);
    ++S::size(table);
  };
  EXPECT_EQ(planted({Scheme::Linear}, after<Linear>(Result::Present, reuse)),
            "I2 at 1 after insert 0; insert 1; erase 0; insert 1");
}

TEST(PlantedFault, EraseEmptiesTheSlot) {
  const auto blank = [](Linear& table, const Event& event) {
    S::deleted(table)[event.before.position] = 0;
    --S::tombstones(table);
  };
  const Fault fault = after<Linear>(Result::Erased, blank);
  EXPECT_EQ(planted({Scheme::Linear}, fault), "I3 at 1 after insert 0; insert 1; erase 0");

  for (const bool rename_keys : {true, false}) {
    const auto search = stress::explore(with_fault({Scheme::Linear}, fault),
                                        {{Scheme::Linear}, 3, 3, rename_keys}, {});
    EXPECT_EQ(search.findings.verdict, Verdict::Refuted);
    EXPECT_EQ(summary(search.findings), "I3 at 1 after insert 0; insert 1; erase 0");
  }
}

TEST(PlantedFault, RobinHoodDoesNotDisplace) {
  const auto give_back = [](Robin& table, const Event& event) {
    const std::size_t slot = table.search(event.key).position;
    if (slot != event.before.vacancy) {
      std::swap(S::entries(table)[slot], S::entries(table)[event.before.vacancy]);
    }
  };
  EXPECT_THAT(planted({Scheme::RobinHood}, after<Robin>(Result::Inserted, give_back)),
              MatchesRegex("I4 at [0-9] after insert 0; insert 1; insert 2"));
}

TEST(PlantedFault, ErasingAHeadDropsTheChain) {
  EXPECT_EQ(planted({Scheme::Chaining}, after<Chained>(Result::Erased,
                                                       [](auto& table, const Event& event) {
                                                         S::heads(table)[event.before.home] =
                                                             nowhere;
                                                       })),
            "I4 after insert 0; insert 1; erase 0");
  const auto drop_begin = [](TwoPointer& table, const Event& event) {
    S::begin(table)[event.before.home] = nowhere;
  };
  EXPECT_EQ(planted({Scheme::TwoPointer}, after<TwoPointer>(Result::Erased, drop_begin)),
            "I4 after insert 0; insert 1; erase 0");
  const auto drop_bin = [](Treeified& table, const Event& event) {
    S::bins(table)[event.before.home] = {};
  };
  EXPECT_EQ(planted({Scheme::Treeified}, after<Treeified>(Result::Erased, drop_bin)),
            "I4 after insert 0; insert 1; erase 0");
}

TEST(PlantedFault, ANewKeyLinksToItself) {
  const auto chained = [](Chained& table, const Event& event) {
    const std::size_t node = table.search(event.key).position;
    S::nodes(table)[node].next = node;
  };
  EXPECT_EQ(planted({Scheme::Chaining}, after<Chained>(Result::Inserted, chained)),
            "I4 at 0 after insert 0");
  const auto coalesced = [](Coalesced& table, const Event& event) {
    S::cells(table)[event.before.home].next = event.before.home;
  };
  EXPECT_EQ(planted({Scheme::Lisch}, after<Coalesced>(Result::Inserted, coalesced)),
            "I4 after insert 0");
}

TEST(PlantedFault, AnOrderedChainTakesKeysAtItsTail) {
  const auto to_tail = [](Chained& table, const Event& event) {
    const std::uint32_t value = *table.find(event.key);
    table.erase(event.key);
    S::rules(table) = ChainOrder::Tail;
    table.insert(event.key, value);
    S::rules(table) = ChainOrder::Sorted;
  };
  EXPECT_EQ(planted({Scheme::OrderedChaining}, after<Chained>(Result::Inserted, to_tail)),
            "I5 at 0 after insert 1; insert 0");
}

TEST(PlantedFault, RelocationForgetsPrev) {
  const auto forget = [](Relocation& table, const Event& event) {
    const std::size_t slot = table.search(event.key).position;
    if (slot != event.before.home) S::previous(table)[slot] = slot;
  };
  EXPECT_EQ(planted({Scheme::Relocation}, after<Relocation>(Result::Inserted, forget)),
            "I4 at 0 after insert 0; insert 1");
}

TEST(PlantedFault, AKeysSlotStaysMarkedFree) {
  const auto unmark = [](auto& table, const Event& event) {
    const std::size_t slot = table.search(event.key).position;
    const auto contents = S::cells(table)[slot];
    S::cells(table).release(slot);
    S::cells(table)[slot] = contents;
  };
  for (const std::string& found :
       {planted({Scheme::Relocation}, after<Relocation>(Result::Inserted, unmark)),
        planted({Scheme::TwoPointer}, after<TwoPointer>(Result::Inserted, unmark)),
        planted({Scheme::Vich}, after<Coalesced>(Result::Inserted, unmark))}) {
    EXPECT_EQ(found, "I5 at 0 after insert 0");
  }
}

TEST(PlantedFault, ACollidingKeySkipsTheCellar) {
  const auto leave_cellar = [](Coalesced& table, const Event& event) {
    auto& cells = S::cells(table);
    const std::size_t slot = table.search(event.key).position;
    if (slot < table.slots() || cells.free() == 0 || event.before.vacancy != nowhere) return;
    const std::size_t lower = cells.highest_free();
    cells.take(lower, *cells[slot].entry);
    cells[event.before.previous].next = lower;
    cells.release(slot);
  };
  EXPECT_EQ(planted({.scheme = Scheme::Lich, .cellar = 1},
                    after<Coalesced>(Result::Inserted, leave_cellar)),
            "I6 at 1 after insert 0; insert 1");
}

template <class Damage>
std::string in_new_tree(Damage damage) {
  return planted(small_trees, after<Treeified>(Result::Inserted, [=](auto& table, auto& event) {
                   auto& bin = S::bins(table)[event.before.home];
                   if (bin.is_tree) damage(S::nodes(table), bin);
                 }));
}

TEST(PlantedFault, TreesAreDamaged) {
  const std::string three = " at 0 after insert 0; insert 1; insert 2";
  EXPECT_EQ(in_new_tree([](auto& nodes, auto& bin) {
              std::swap(nodes[bin.first].left, nodes[bin.first].next);
            }),
            "I5" + three);
  EXPECT_EQ(in_new_tree([](auto& nodes, auto& bin) {
              bin.first = tables::detail::Avl(nodes).flatten(bin.first, nowhere);
            }),
            "I6" + three);
  EXPECT_EQ(in_new_tree([](auto& nodes, auto& bin) {
              bin.first = tables::detail::Avl(nodes).flatten(bin.first, nowhere);
              bin.is_tree = false;
            }),
            "I7" + three);
}

}  // namespace
}  // namespace hashproof::testing
