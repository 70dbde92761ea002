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
#if BOOST_VERSION >= 108100
INSTANTIATE_HASH_TABLE_LAWS(Boost, boost::unordered_flat_map<int, int>);
#endif

namespace hashproof::testing {

// Abseil marks a slot before it constructs the entry, and says that it is not exception safe.
TEST(TableLaws, HoldAbseilToExceptionSafetyOnlyOnRequest) {
  const TableReport report = check_table<absl::flat_hash_map<int, int>>(
      {.skip = {Law::Model, Law::Iteration, Law::Copies, Law::HostileHashes, Law::Churn},
       .exception_safe = true});
  ASSERT_EQ(report.verdict, Verdict::Refuted) << report;
  EXPECT_LE(report.witness->steps.size(), 2U) << report;
}

}  // namespace hashproof::testing
