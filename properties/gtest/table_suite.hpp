#pragma once

#include <gtest/gtest.h>

#include "../table_laws.hpp"

// The laws of tables as a typed suite, one test for each Law:
//
//   using Mine = MyMap<int, int>;
//   INSTANTIATE_TYPED_TEST_SUITE_P(My, HashTableLaws, Mine);

namespace hashproof::detail {

inline void expect_law(const TableTypes& types, const TableOptions& options, Law law) {
  const auto count_failures = [] {
    const ::testing::TestResult& result =
        *::testing::UnitTest::GetInstance()->current_test_info()->result();
    int failures = 0;
    for (int i = 0; i < result.total_part_count(); ++i) {
      failures += result.GetTestPartResult(i).failed() ? 1 : 0;
    }
    return failures;
  };
  const TableReport report = check_laws(types, options, {law, count_failures});
  if (report.verdict == Verdict::Undecided) GTEST_SKIP() << report.skipped.front();
  if (!report.passed()) ADD_FAILURE() << report;
}

}  // namespace hashproof::detail

// GoogleTest pastes the name of a suite into other names, so it cannot be in a namespace.
template <class Table>
class HashTableLaws : public ::testing::Test {
 protected:
  static void expect(hashproof::Law law) {
    hashproof::detail::expect_law(hashproof::detail::table_types<Table>(),
                                  hashproof::table_options<Table>(), law);
  }
};

TYPED_TEST_SUITE_P(HashTableLaws);
TYPED_TEST_P(HashTableLaws, Model) { this->expect(hashproof::Law::Model); }
TYPED_TEST_P(HashTableLaws, Iteration) { this->expect(hashproof::Law::Iteration); }
TYPED_TEST_P(HashTableLaws, Copies) { this->expect(hashproof::Law::Copies); }
TYPED_TEST_P(HashTableLaws, HostileHashes) { this->expect(hashproof::Law::HostileHashes); }
TYPED_TEST_P(HashTableLaws, Churn) { this->expect(hashproof::Law::Churn); }
TYPED_TEST_P(HashTableLaws, Exceptions) { this->expect(hashproof::Law::Exceptions); }
REGISTER_TYPED_TEST_SUITE_P(HashTableLaws, Model, Iteration, Copies, HostileHashes, Churn,
                            Exceptions);
GTEST_ALLOW_UNINSTANTIATED_PARAMETERIZED_TEST(HashTableLaws);

/// The same in one line, for one table or several. GoogleTest's own macro takes the comma in
/// MyMap<int, int> for the end of its argument.
#define INSTANTIATE_HASH_TABLE_LAWS(Prefix, ...)                 \
  using HashTableLawsOf##Prefix = ::testing::Types<__VA_ARGS__>; \
  INSTANTIATE_TYPED_TEST_SUITE_P(Prefix, HashTableLaws, HashTableLawsOf##Prefix, )
