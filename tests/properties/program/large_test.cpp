#include <gmock/gmock.h>

#include <map>

#include "../../../properties/of_tables/program/dialogue.hpp"
#include "../../../properties/of_tables/steps/large.hpp"
#include "../../support/limited_set.hpp"
#include "../../support/program.hpp"

namespace hashproof::testing {
namespace {

using HashOfKey = std::uint32_t (*)(std::uint64_t key);

program::Findings search_limited(SetLimit limit, HashOfKey hash = well_mixed) {
  const auto run = [&](const steps::Steps& steps, const auto&) {
    const std::vector<std::uint64_t> right = steps::right_answers(steps);
    LimitedSet set(limit);
    for (std::size_t i = 0; i < steps.size(); ++i) {
      const std::uint64_t key = steps[i].argument;
      const std::uint64_t answer = steps[i].inserts()  ? std::uint64_t{set.insert(key, hash(key))}
                                   : steps[i].erases() ? std::uint64_t{set.erase(key, hash(key))}
                                   : steps[i].has_key()
                                       ? std::uint64_t{set.contains(key, hash(key))}
                                       : set.size();
      if (answer != right[i])
        return program::Outcome{program::Fault{program::Cause::WrongAnswer, i, ":"}};
    }
    return program::Outcome();
  };
  return program::search(run, {.sequences = 100});
}

TEST(LargeProgramSearch, EndsWithABirthdaySearch) {
  const program::Findings findings = search_limited(SetLimit::None);
  EXPECT_FALSE(findings.witness);
  EXPECT_EQ(findings.sequences, 100U);
  EXPECT_EQ(findings.most_keys, steps::birthday_size);
  EXPECT_EQ(search_limited(SetLimit::TrieOf30Bits).witness.value().steps.size(), 2U);
}

TEST(LargeProgramSearch, ShrinksAFaultOfSizeToTheLeastFill) {
  EXPECT_EQ(peak_size(search_limited(SetLimit::LinksOf16Bits).witness.value().steps), 65536U);
  EXPECT_EQ(peak_size(search_limited(SetLimit::OneBlock).witness.value().steps), 16385U);
}

TEST(LargeProgramSearch, CrowdsASlotOfAMultiplicativeHash) {
  const HashOfKey fibonacci = [](std::uint64_t key) {
    return static_cast<std::uint32_t>(key * 0x9E3779B9);
  };
  EXPECT_EQ(peak_size(search_limited(SetLimit::DistanceInAByte, fibonacci).witness.value().steps),
            257U);
}

TEST(LargeProgramSearch, HasACrowdForEachUsualWayToTakeASlot) {
  const std::vector<HashOfKey> slots_among_1024 = {
      [](std::uint64_t key) { return static_cast<std::uint32_t>(key % 1024); },
      [](std::uint64_t key) { return static_cast<std::uint32_t>((key ^ (key >> 16)) % 1024); },
      [](std::uint64_t key) { return static_cast<std::uint32_t>(key * 2654435761) >> 22; },
      [](std::uint64_t key) { return (static_cast<std::uint32_t>(key * 2654435761) >> 16) % 1024; },
      [](std::uint64_t key) { return static_cast<std::uint32_t>(key * 0x9E3779B97F4A7C15 >> 54); },
      [](std::uint64_t key) {
        return static_cast<std::uint32_t>(key * 0x9E3779B97F4A7C15 >> 32) % 1024;
      },
      [](std::uint64_t key) {
        const auto product = static_cast<std::uint32_t>(key * 0x9E3779B9);
        return (product ^ (product >> 16)) % 1024;
      }};
  for (const steps::KeyLimits& limits :
       {steps::KeyLimits{INT32_MAX}, {INT32_MAX, {}, INT32_MIN}, {INT32_MAX, {}, 1}}) {
    const std::vector<steps::Steps> all = crowds(limits);
    for (std::size_t way = 0; way < slots_among_1024.size(); ++way) {
      std::size_t most = 0;
      for (const steps::Steps& crowd : all) {
        std::map<std::uint32_t, std::size_t> loads;
        for (const std::uint64_t key : keys_of(crowd)) {
          ASSERT_TRUE(limits.allows(key));
          most = std::max(most, ++loads[slots_among_1024[way](key)]);
        }
      }
      EXPECT_GT(most, 256U) << way << " from " << limits.min_key;
    }
  }
}

TEST(LargeProgramSearch, KeepsToARangeOfKeysAndReachesItsEnds) {
  for (const steps::KeyLimits& limits : {steps::KeyLimits{1'000'000'007, {}, -999'999'937},
                                         {INT64_MAX, {}, INT64_MIN},
                                         {5000, {}, 1000},
                                         {0, {}, -3}}) {
    std::map<std::uint64_t, int> seen;
    const auto watch = [&](const steps::Steps& steps, const auto&) {
      for (const std::uint64_t key : keys_of(steps)) ++seen[key];
      return program::Outcome();
    };
    program::search(
        watch, {.max_key = limits.max_key, .sequences = 100, .keys = 9, .min_key = limits.min_key});
    EXPECT_TRUE(
        std::ranges::all_of(seen, [&](const auto& each) { return limits.allows(each.first); }));
    EXPECT_TRUE(seen.contains(limits.least()) && seen.contains(limits.max_key)) << limits.min_key;
  }
}

TEST(StressProgram, ShrinksANegativeKeyAndVerifiesItsReport) {
  const std::string command = R"(awk '
      $2 + 0 < -2 { exit 3 }
      $1 == "size" { print size + 0; next }
      { print $1 == "insert" ? !($2 in set) : $2 in set }
      $1 == "insert" && !($2 in set) { set[$2]; size++ }
      $1 == "erase" && ($2 in set) { delete set[$2]; size-- }')";
  const Ran ran = run({"stress", "--json", "--program", command, "--min-key", "-2^31"});
  EXPECT_EQ(ran.json("/witness/steps"), R"(["insert -3"])");
  const Folder folder;
  EXPECT_EQ(run({"verify", folder.write("report.json", ran.out), "--program", command}).exit, 0);
  EXPECT_THAT(run({"stress", "--program", command, "--min-key=-2", "--cases", "3"}).out,
              ::testing::HasSubstr("on keys -2 to 2147483647"));
  EXPECT_EQ(run({"stress", "--program", command, "--min-key", "6", "--max-key", "5"}).exit, 2);
  EXPECT_EQ(run({"stress", "--program", command, "--min-key=-1", "--max-key", "2^63"}).exit, 2);
}

}  // namespace
}  // namespace hashproof::testing
