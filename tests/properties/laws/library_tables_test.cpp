#include <absl/container/flat_hash_map.h>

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

// Abseil marks a slot before it constructs the entry, and says that it is not exception safe.
TEST(TableLaws, HoldAbseilToExceptionSafetyOnlyOnRequest) {
  const TableReport report = check_table<absl::flat_hash_map<int, int>>(
      {.skip = {Law::Model, Law::Iteration, Law::Copies, Law::HostileHashes, Law::Churn},
       .exception_safe = true});
  ASSERT_EQ(report.verdict, Verdict::Refuted) << report;
  EXPECT_LE(report.witness->steps.size(), 2U) << report;
}

}  // namespace hashproof::testing
