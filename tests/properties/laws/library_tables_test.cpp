#include <absl/container/flat_hash_map.h>

#include <gmock/gmock.h>
#include <tsl/robin_map.h>

#include <boost/version.hpp>
#include <unordered_map>
#if BOOST_VERSION >= 108100
#include <boost/unordered/unordered_flat_map.hpp>
#endif

#include "../../../properties/gtest/table_suite.hpp"

using StandardMap = std::unordered_map<int, int>;
INSTANTIATE_TYPED_TEST_SUITE_P(Standard, HashTableLaws, StandardMap);
INSTANTIATE_HASH_TABLE_LAWS(Abseil, absl::flat_hash_map<int, int>);

namespace hashproof::testing {

#if BOOST_VERSION >= 108100
// In Boost 1.83, assigning a table that was never used hides later entries from iteration.
TEST(TableLaws, PassBoostsFlatMapUnlessItHasItsKnownFault) {
  using FlatMap = boost::unordered_flat_map<int, int>;
  const FlatMap unused;
  FlatMap map = {{1, 1}};
  map = unused;
  map[1] = 1;
  const bool is_faulty = map.begin() == map.end();
  const TableReport report = check_table<FlatMap>();
  ASSERT_EQ(report.passed(), !is_faulty) << report;
  if (is_faulty) {
    EXPECT_EQ(report.witness->script, "v1; a.insert(1); a = b; a.insert(1)");
  }
}
#endif

// In robin-map 1.2.1, erasing a range does not shift back the entries that wrapped around.
TEST(TableLaws, FindTheFaultOfRobinMapsRangeErase) {
  using RobinMap = tsl::robin_map<int, int>;
  RobinMap map;
  map[59] = 1;
  map[11] = 1;
  map.erase(std::next(map.begin()), map.end());
  if (map.contains(map.begin()->first)) GTEST_SKIP() << "this release has mended it";
  EXPECT_THAT(replay_table<RobinMap>(
                  "v3; a.insert(59); a.insert(11); a.erase(a.begin() + 1, a.begin() + 2)")
                  .witness.value()
                  .failure,
              ::testing::HasSubstr("a.find(11) misses a key"));
  const TableWitness witness = check_table<RobinMap>().witness.value();
  EXPECT_THAT(witness.steps.back(), ::testing::StartsWith("a.erase(a.begin() + "));
  EXPECT_LE(witness.steps.size(), 4U) << witness.script;
}

// Abseil marks a slot before it constructs the entry, and says that it is not exception safe.
TEST(TableLaws, HoldAbseilToExceptionSafetyOnlyOnRequest) {
  const TableReport report = check_table<absl::flat_hash_map<int, int>>(
      {.skip = {Law::Model, Law::Iteration, Law::Copies, Law::HostileHashes, Law::Churn},
       .exception_safe = true});
  ASSERT_EQ(report.verdict, Verdict::Refuted) << report;
  EXPECT_LE(report.witness->steps.size(), 2U) << report;
}

}  // namespace hashproof::testing
