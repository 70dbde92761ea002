#include <gmock/gmock.h>

#include <set>

#include "../../../properties/of_tables/steps/sequences.hpp"
#include "planted_set.hpp"

namespace hashproof::testing {
namespace {

program::Findings search_set(const SetDesign& design, const program::Settings& settings = {}) {
  return program::search(
      [&](const steps::Steps& steps, const auto&) { return PlantedSet(design).answer(steps); },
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
    const auto watch = [&](const steps::Steps& steps, const auto&) {
      const std::vector<std::uint64_t> keys = steps::keys_of(steps);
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
  const auto slow = [&](const steps::Steps& steps, const auto&) {
    if (++runs == 2) return program::Outcome{program::Fault{program::Cause::Hang, 3, ":"}};
    if (steps.size() <= 200) return program::Outcome();
    return program::Outcome{program::Fault{program::Cause::Hang, 200, ":"}, 0, true};
  };
  const program::Findings findings = program::search(slow, {.sequences = 20});
  EXPECT_FALSE(findings.witness);
  EXPECT_THAT(findings.warnings, ::testing::ElementsAre(::testing::HasSubstr("cut to 100 steps")));
}

/// A program that answers only at its end, with a timeout of 10 s. It hangs once it holds `room`
/// keys.
program::Findings search_buffered(const std::function<double(double steps)>& seconds,
                                  std::size_t room = SIZE_MAX) {
  const auto run = [&](const steps::Steps& steps, const program::WaitLimits& patience) {
    const double limit = std::min(patience.for_answer.value_or(10), 10.0);
    const double needed = seconds(static_cast<double>(steps.size()));
    if (needed < limit && steps::peak_size(steps) < room) {
      return program::Outcome{.fault = {}, .longest_wait = needed, .seconds = needed};
    }
    return program::Outcome{.fault = program::Fault{program::Cause::Hang, 0, ":"},
                            .seconds = limit};
  };
  return program::search(run, {.sequences = 30});
}

TEST(ProgramSearch, TellsSlownessFromAHangWhenAnswersAreBuffered) {
  using Cost = std::function<double(double)>;
  for (const Cost& seconds :
       std::vector<Cost>{[](double n) { return n / 100; }, [](double n) { return n / 7; },
                         [](double n) { return 4 + (n * n / 1e5); },
                         [](double n) { return 0.01 + (std::max(n - 900, 0.0) / 10); }}) {
    const program::Findings findings = search_buffered(seconds);
    EXPECT_FALSE(findings.witness) << seconds(1000);
    EXPECT_THAT(findings.warnings, ::testing::ElementsAre(::testing::HasSubstr("too slow")));
  }
  for (const double startup : {0.01, 4.0}) {
    const auto hang = search_buffered([=](double n) { return startup + (n / 1e4); }, 9).witness;
    EXPECT_EQ(hang.value().steps.size(), 9U);
  }
  const auto crawl = search_buffered([](double n) { return n; }).witness;
  EXPECT_EQ(crawl.value().steps.size(), 10U);
}

TEST(ProgramSearch, FillsTheSlotsThatQuadraticProbingReaches) {
  for (const std::uint64_t size : {37U, 101U, 131U, 1031U}) {
    // It fails with the first key that finds its (size + 1) / 2 slots taken.
    const auto run = [&](const steps::Steps& steps, const auto&) {
      std::set<std::uint64_t> crowd;
      for (std::size_t i = 0; i < steps.size(); ++i) {
        if (steps[i].verb == steps::Verb::Erase) break;
        if (steps[i].verb == steps::Verb::Insert && steps[i].argument % size == 0)
          crowd.insert(steps[i].argument);
        if (crowd.size() > (size + 1) / 2)
          return program::Outcome{program::Fault{program::Cause::WrongAnswer, i, ":"}};
      }
      return program::Outcome();
    };
    EXPECT_EQ(program::search(run, {}).witness.value().steps.size(), (size + 3) / 2);
  }
}

TEST(ProgramSearch, KeepsAFaultWhenShrinkingIsInterrupted) {
  struct UntilShrinking : Observer {
    int left = 3;
    bool proceed(std::string_view work, double /*share*/) override {
      return !work.starts_with("shrinking") || --left > 0;
    }
  } observer;
  const SetDesign design = {SetFault::GrowthUsesOldSlot, 64, 2654435761, 16};
  const program::Findings findings = search_set(design, {.observer = &observer});
  EXPECT_TRUE(PlantedSet(design).answer(findings.witness.value().steps).fault);
  EXPECT_THAT(findings.warnings, ::testing::ElementsAre(::testing::HasSubstr("interrupted")));
}

TEST(ProgramSearch, KeepsItsSequencesUntilItsVersionRises) {
  const auto pass = [](const auto&, const auto&) { return program::Outcome(); };
  EXPECT_EQ(program::current_version, 3U);
  EXPECT_EQ(program::search(pass, {.sequences = 16}).steps, 23276U);
  EXPECT_EQ(program::search(pass, {.sequences = 100}).steps, 920228U);
}

TEST(ProgramSearch, StopsWhenItsObserverSaysSo) {
  struct UntilHalf : Observer {
    bool proceed(std::string_view /*work*/, double share) override { return share < 0.5; }
  } observer;
  EXPECT_THROW(search_set({}, {.sequences = 10, .observer = &observer}), Interrupted);
}

TEST(ProgramSearch, SaysWhenAFaultDoesNotRepeatOrTimeRunsOut) {
  int runs = 0;
  const auto once = [&](const steps::Steps&, const auto&) {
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
