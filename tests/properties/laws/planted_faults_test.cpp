#include <gmock/gmock.h>

#include "../../../properties/table_laws.hpp"
#include "planted_map.hpp"

namespace hashproof::testing {
namespace {

using Planted = PlantedMap<int, int>;

struct Planting {
  const char* name;
  MapFault fault;
  Law law;
  std::size_t most_steps;
  const char* failure;
};

void PrintTo(const Planting& planting, std::ostream* out) { *out << planting.name; }

class PlantedMapFault : public ::testing::TestWithParam<Planting> {
  void TearDown() override { planted_fault = MapFault::None; }
};

TEST_P(PlantedMapFault, IsFoundWithTheDefaultSeedAndShrunk) {
  planted_fault = GetParam().fault;
  TableOptions options = {.moved_from_is_empty = planted_fault == MapFault::MoveKeepsSize,
                          // Thousands of forks would take minutes under a sanitizer.
                          .isolate = GetParam().law != Law::Churn,
                          .timeout = std::string_view(GetParam().failure) == "it hangs" ? 0.05 : 1};
  // Each law has its own random numbers, so leaving out the earlier ones only saves time.
  for (int law = 0; law < static_cast<int>(GetParam().law); ++law) {
    options.skip.push_back(static_cast<Law>(law));
  }
  const TableReport report = check_table<Planted>(options);
  ASSERT_EQ(report.verdict, Verdict::Refuted) << report;
  EXPECT_LE(report.witness->steps.size(), GetParam().most_steps) << report;
  EXPECT_THAT(report.witness->failure, ::testing::HasSubstr(GetParam().failure)) << report;

  const std::string& script = report.witness->script;
  EXPECT_EQ(replay_table<Planted>(script, options).witness.value().failure,
            report.witness->failure);
  planted_fault = MapFault::None;
  EXPECT_TRUE(replay_table<Planted>(script, options).passed());
}

INSTANTIATE_TEST_SUITE_P(
    TwelveKinds, PlantedMapFault,
    ::testing::ValuesIn<std::vector<Planting>>({
        {"Kind1TombstoneReusedEarly", MapFault::ReusesTombstoneEarly, Law::Model, 4,
         "answered true"},
        {"Kind2EraseCutsTheChain", MapFault::EraseCutsChain, Law::Model, 3, "misses a key"},
        {"Kind3TombstonesAreNoLoad", MapFault::TombstonesAreNoLoad, Law::Model, 12, "it hangs"},
        {"Kind4ShiftIgnoresWrap", MapFault::ShiftIgnoresWrap, Law::Model, 3, "misses a key"},
        {"Kind5SquaresMissSlots", MapFault::SquaresMissSlots, Law::Model, 4, "it hangs"},
        {"Kind5StepIsZero", MapFault::StepIsZero, Law::Model, 2, "it hangs"},
        {"Kind6AbsentEraseCounts", MapFault::AbsentEraseCounts, Law::Model, 1, "size() is"},
        {"Kind6ZeroCountsTwice", MapFault::ZeroCountsTwice, Law::Model, 2, "size() is 2"},
        {"Kind7GrowthUsesOldSlot", MapFault::GrowthUsesOldSlot, Law::Model, 8, "misses a key"},
        {"Kind7RehashLeavesNoRoom", MapFault::RehashLeavesNoRoom, Law::Model, 3, "it hangs"},
        {"Kind8PassSkips", MapFault::PassSkips, Law::Iteration, 3, "skips the key"},
        {"Kind8PassRepeats", MapFault::PassRepeats, Law::Iteration, 3, "again"},
        {"Kind9ClearKeepsSize", MapFault::ClearKeepsSize, Law::Model, 2, "at a.clear()"},
        {"Kind9SwapKeepsSize", MapFault::SwapKeepsSize, Law::Copies, 2, "swap("},
        {"Kind9SelfAssignmentClears", MapFault::SelfAssignmentClears, Law::Copies, 2, "at a = a"},
        {"Kind9UnusedSourceIgnored", MapFault::UnusedSourceIsIgnored, Law::Copies, 2, "at a = b"},
        {"Kind9MoveKeepsSize", MapFault::MoveKeepsSize, Law::Copies, 2, "move("},
        {"Kind10ComparesOnlyHashes", MapFault::ComparesOnlyHashes, Law::HostileHashes, 2, "at a."},
        {"Kind11Thrashes", MapFault::Thrashes, Law::Churn, 135, "was rebuilt"},
        {"Kind11GrowsOnTombstones", MapFault::GrowsOnTombstones, Law::Churn, 300, "grew to"},
        {"Kind12MarksSlotBeforeCopy", MapFault::MarksSlotBeforeCopy, Law::Exceptions, 1,
         "never constructed"},
        {"Kind12LeaksMovedEntries", MapFault::LeaksMovedEntries, Law::Model, 2, "leaked 1 element"},
    }));

TEST(TableLaws, PassTheSameMapWithoutAFault) {
  const TableReport report = check_table<Planted>({.effort = 0.3, .moved_from_is_empty = true});
  EXPECT_TRUE(report.passed()) << report;
  EXPECT_THAT(report.skipped, ::testing::IsEmpty());
}

TEST(TableLaws, AllowRepeatedVisitsOnRequest) {
  planted_fault = MapFault::PassRepeats;
  const TableReport report = check_table<Planted>(
      {.skip = {Law::Model, Law::Copies, Law::Churn, Law::Exceptions, Law::Large},
       .may_revisit = true});
  planted_fault = MapFault::None;
  EXPECT_TRUE(report.passed()) << report;
}

TEST(TableLaws, RefuseBadOptionsAndScripts) {
  EXPECT_THROW(check_table<Planted>({.effort = 0}), InvalidInput);
  EXPECT_THROW(check_table<Planted>({.never_call = {"insert"}}), InvalidInput);
  EXPECT_THROW(check_table<Planted>({.never_call = {"push"}}), InvalidInput);
  EXPECT_THROW(check_table<Planted>({.max_key = 1, .reserved_keys = {0, 1}}), InvalidInput);
  for (const char* script :
       {"", "v1", "v4; a.insert(1)", "v1; a.push(1)", "v1; a.reserve(1)",
        "v1; a.insert(4294967296)", "v1; erase multiples of 0 while iterating a"}) {
    EXPECT_THROW(replay_table<Planted>(script), InvalidInput) << script;
  }
  EXPECT_EQ(replay_table<Planted>("v1; a.insert(-1); b = a", {.isolate = false}).steps, 2U);
}

}  // namespace
}  // namespace hashproof::testing
