#include "../../properties/perfect.hpp"

#include <fmt/core.h>
#include <gmock/gmock.h>

#include <numeric>
#include <set>

#include "../../families/read.hpp"
#include "../../properties/of_families/perfect/confirm.hpp"
#include "../../properties/of_families/perfect/enumerate_sets.hpp"
#include "../../properties/run/combinations.hpp"
#include "../support/property.hpp"
#include "../support/random_family.hpp"

namespace hashproof::testing {
namespace {

using perfect::Goal;
using ::testing::ElementsAre;

struct Failures {
  std::optional<perfect::KeySet> first;
  Integer count;
};

Failures enumerated(const perfect::Values& values, std::size_t n, Goal goal, std::size_t words) {
  Ledger ledger;
  perfect::enumerate_sets(values, n, goal, {}, ledger, words);
  const PartialResult& found = ledger.progress.found;
  return {found.worst.count > 0 ? std::optional(found.worst.keys) : std::nullopt, found.failures};
}
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

bool is_separated(const Family& family, const std::vector<Integer>& keys) {
  for (Integer function = 0; function < family.function_count(); function += 1) {
    std::set<Integer> buckets;
    for (const Integer& key : keys) buckets.insert(family.value(key, function));
    if (buckets.size() == keys.size()) return true;
  }
  return false;
}

Failures by_plain_loops(const Family& family, std::size_t n) {
  Failures failures;
  std::vector<std::uint64_t> members(n);
  std::iota(members.begin(), members.end(), 0);
  do {
    const std::vector<Integer> keys(members.begin(), members.end());
    if (is_separated(family, keys)) continue;
    if (!failures.first) failures.first = keys;
    failures.count += 1;
  } while (next_combination(std::uint64_t(*family.key_count().to_int64()), members));
  return failures;
}

void expect_as_plain_loops(const std::string& text, std::size_t n) {
  SCOPED_TRACE(text + " with n = " + std::to_string(n));
  const Family family = parse_family(text);
  const Failures plain = by_plain_loops(family, n);
  const perfect::Values values(family.source());
  for (const std::size_t words : {std::size_t{0}, std::size_t{1}, SIZE_MAX}) {
    const Failures all = enumerated(values, n, Goal::AllFailures, words);
    EXPECT_EQ(all.count, plain.count) << words;
    EXPECT_EQ(all.first, plain.first) << words;
    EXPECT_EQ(enumerated(values, n, Goal::FirstFailure, words).first, plain.first);
  }
}

TEST(Perfect, AgreesWithPlainLoopsOnRandomFamilies) {
  EXPECT_TRUE(always(40, [] {
    const int keys = any_in(2, 10);
    const int n = any_in(2, std::min(keys, 6));
    // The scale moves the values into high planes and limbs.
    const std::string text = fmt::format(
        "s * (((x + 1)**3 * (a + {}) mod 1009) mod {}) where x in [{}], a in [{}], s = {}, "
        "buckets = 8*s",
        any_in(1, 999), any_in(n, n + 1), keys, any_of<int>({1, 3, 20, 64, 65, 130}),
        any_of<std::string>({"1", "16", "2**40"}));
    expect_as_plain_loops(text, std::size_t(n));
    RC_ASSERT(!::testing::Test::HasFailure());
  }));
}

TEST(Perfect, AgreesWithPlainLoopsOnEveryInstructionSet) {
  on_every_instruction_set([] {
    expect_as_plain_loops("multiplicative where p = 19, m = 3, a in 1..5", 3);
    expect_as_plain_loops("(a*x mod 23) mod 20 where x in [30], a in 1..2", 2);
  });
}

TEST(Perfect, FindsTheOneFunctionThatSeparates) {
  expect_as_plain_loops("x if a = 257 else x // 2 where x in [6], a in [300], buckets = 6", 3);
}

TEST(Perfect, CatchesOnePlantedPairAtTheVeryEnd) {
  const Family family =
      parse_family("(min(x, 298) >> i) mod 2 where x in [300], i in [9], buckets = 3");
  const PerfectReport report = count_unseparated(family, 2);
  EXPECT_EQ(report.verdict, Verdict::Refuted);
  EXPECT_THAT(report.witness->indices, ElementsAre(298, 299));
  EXPECT_EQ(report.failing_sets, Integer(1));
}

TEST(Perfect, ThreadsAndMemoryChangeNothing) {
  const Family family = parse_family("multiplicative where p = 61, m = 5");
  const PerfectReport alone = count_unseparated(family, 5, {.threads = 1, .memory = 32 << 20});
  const PerfectReport shared = count_unseparated(family, 5, {.threads = 4});
  EXPECT_EQ(alone.failing_sets, shared.failing_sets);
  EXPECT_EQ(alone.witness->keys, shared.witness->keys);
  EXPECT_EQ(check_perfect(family, 5, {.threads = 4}).witness->keys, alone.witness->keys);
}

TEST(Perfect, DecidesOneLargeSet) {
  const std::string keys = " where x in [3000], a in 1..3";
  EXPECT_EQ(check_perfect(parse_family("a*x mod 3000" + keys), 3000).verdict, Verdict::Holds);
  EXPECT_EQ(check_perfect(parse_family("2*a*x mod 3000" + keys), 3000).verdict, Verdict::Refuted);
}

TEST(Perfect, AFewMembersOfAHugeFamilyCanCoverEverySet) {
  const Family family = parse_family("carter-wegman where p = 2**61 - 1, m = 16, x in [20]");
  EXPECT_EQ(check_perfect(family, 3, {.strategy = Strategy::Exact}).verdict, Verdict::Holds);
}

TEST(Perfect, NeverRefutesWithoutTryingEveryFunction) {
  const Family family = parse_family("x if a = 12345 else 0 where x in [4], a in [2**70], m = 4");
  EXPECT_EQ(check_perfect(family, 2, {.max_work = 1e7}).verdict, Verdict::Undecided);
}

TEST(Perfect, CountsWhereTheKeysOutnumberTheBuckets) {
  const PerfectReport report =
      count_unseparated(parse_family("division where N = 2**64, m = 2"), 3);
  EXPECT_THAT(report.witness->indices, ElementsAre(0, 1, 2));
  EXPECT_EQ(report.failing_sets->to_string(),
            "1046183622564446793802490387074141837624854185052691496960");
}

TEST(Perfect, SearchesWhereEnumerationIsOutOfReach) {
  const Options options = {.max_work = 1e8};
  for (const char* text : {"division where N = 2**64, m = 1000003",
                           "(a*x mod 2**32) mod 2**20 where x in [2**32], a in 1..50",
                           "(x >> 8*i) mod 256 where x in [2**64], i in [8]"}) {
    const Family family = parse_family(text);
    const PerfectReport report = check_perfect(family, 3, options);
    ASSERT_EQ(report.verdict, Verdict::Refuted) << text;
    EXPECT_EQ(report.method, PerfectMethod::Sampling);
    EXPECT_FALSE(is_separated(family, report.witness->indices));
    EXPECT_EQ(check_perfect(family, 3, {.strategy = Strategy::Exact}).verdict, Verdict::Undecided);
  }
}

TEST(Perfect, ASearchNeverSaysHolds) {
  const PerfectReport report =
      check_perfect(parse_family("multiplicative where p = 10007, m = 30"), 5, {.max_work = 1e7});
  EXPECT_EQ(report.verdict, Verdict::Unrefuted);
  EXPECT_GT(report.sets_tried, 1000U);
}

TEST(Perfect, ConfirmationCatchesAFalseWitness) {
  const Family family = parse_family("multiplicative where p = 13, m = 4");
  EXPECT_EQ(perfect::confirm(family.source(), {1, 3, 9}, true).keys.size(), 3U);
  EXPECT_THROW(perfect::confirm(family.source(), {1, 3, 8}, true), std::logic_error);
}

TEST(Perfect, RefusesAnInvalidMemberThatTheAnswerDoesNotNeed) {
  const Family family = parse_family("x + a // 4999 where x in [4], a in [5000], buckets = 4");
  EXPECT_THAT([&] { check_perfect(family, 2); },
              ThrowsMessage<InvalidInput>(HasSubstr("x = 3 with a = 4999")));
  EXPECT_THROW(check_perfect(family, 0), InvalidInput);
}

}  // namespace
}  // namespace hashproof::testing
