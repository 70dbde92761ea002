#include <gmock/gmock.h>

#include "../../../properties/program/sequences.hpp"
#include "planted_set.hpp"

namespace hashproof::testing {
namespace {

program::Findings search_set(const SetDesign& design, const program::Search& settings = {}) {
  return program::search(
      [&](const program::Steps& steps, const auto&) { return PlantedSet(design).answer(steps); },
      settings);
}

std::size_t witness_length(const SetDesign& design) {
  const std::optional<program::Witness> witness = search_set(design).witness;
  if (!witness) return SIZE_MAX;
  EXPECT_EQ(PlantedSet(design).answer(witness->steps).fault.value().step + 1,
            witness->steps.size());
  return witness->steps.size();
}

TEST(ProgramSearch, ShrinksCollisionFaultsWhateverTheSizeAndHash) {
  for (const SetFault fault :
       {SetFault::EraseCutsChain, SetFault::TombstoneHidesKey, SetFault::ShiftIgnoresWrap}) {
    for (const SetDesign& design :
         {SetDesign{fault, 16}, {fault, 101}, {fault, 31, 2654435761, 16}}) {
      EXPECT_LE(witness_length(design), 6U) << static_cast<int>(fault) << " in " << design.slots;
    }
  }
  EXPECT_EQ(witness_length({SetFault::AbsentEraseCounts}), 2U);
}

TEST(ProgramSearch, ShrinksAFaultOfGrowthToTheFirstGrowth) {
  // 48 keys fit, the next is misplaced, and one step asks for it.
  EXPECT_EQ(witness_length({SetFault::GrowthUsesOldSlot, 64, 2654435761, 16}), 50U);
}

TEST(ProgramSearch, FillsATableWithTombstones) {
  // All 8 slots are used, two of them by tombstones.
  EXPECT_LE(witness_length({SetFault::TombstonesAreNoLoad, 8}), 13U);
}

TEST(ProgramSearch, PassesACorrectSetWithTheEffortAskedFor) {
  const program::Findings findings =
      search_set({.factor = 2654435761, .shift = 9}, {.sequences = 20});
  EXPECT_FALSE(findings.witness);
  EXPECT_EQ(findings.sequences, 20U);
  EXPECT_GE(findings.most_keys, 1000U);
}

TEST(ProgramSearch, KeepsToTheKeysThatAreAllowed) {
  for (const std::uint64_t max_key : {std::uint64_t{0}, std::uint64_t{100}, UINT64_MAX}) {
    std::uint64_t largest = 0;
    const auto watch = [&](const program::Steps& steps, const auto&) {
      const std::vector<std::uint64_t> keys = program::keys_of(steps);
      EXPECT_LE(keys.size(), 9U);
      largest = std::max(largest, std::ranges::max(keys));
      return program::Outcome();
    };
    program::search(watch, {.max_key = max_key, .sequences = 30, .keys = 9});
    EXPECT_EQ(largest, max_key);
  }
}

TEST(ProgramSearch, TakesNeitherSlownessNorOneStallForAHang) {
  int runs = 0;
  const auto slow = [&](const program::Steps& steps, const auto&) {
    if (++runs == 2) return program::Outcome{program::Fault{program::Cause::Hang, 3, ":"}};
    if (steps.size() <= 200) return program::Outcome();
    return program::Outcome{program::Fault{program::Cause::Hang, 200, ":"}, 0, true};
  };
  const program::Findings findings = program::search(slow, {.sequences = 20});
  EXPECT_FALSE(findings.witness);
  EXPECT_THAT(findings.warnings, ::testing::ElementsAre(::testing::HasSubstr("cut to 100 steps")));
}

TEST(ProgramSearch, StopsWhenItsObserverSaysSo) {
  struct UntilHalf : Observer {
    bool proceed(std::string_view /*work*/, double share) override { return share < 0.5; }
  } observer;
  EXPECT_THROW(search_set({}, {.sequences = 10, .observer = &observer}), Interrupted);
}

TEST(ProgramSearch, SaysWhenAFaultDoesNotRepeatOrTimeRunsOut) {
  int runs = 0;
  const auto once = [&](const program::Steps&, const auto&) {
    if (++runs > 1) return program::Outcome();
    return program::Outcome{program::Fault{program::Cause::WrongAnswer, 2, ":"}};
  };
  const program::Witness witness = program::search(once, {}).witness.value();
  EXPECT_FALSE(witness.repeats);
  EXPECT_EQ(witness.steps.size(), 3U);
  EXPECT_TRUE(search_set({}, {.time_limit = -1}).was_cut_short);
}

}  // namespace
}  // namespace hashproof::testing
