#pragma once

#include <gtest/gtest.h>

#include <iostream>
#include <string>

#include "../table_laws.hpp"

// The laws of tables as a typed suite:
//
//   using Mine = MyMap<int, int>;
//   INSTANTIATE_TYPED_TEST_SUITE_P(My, HashTableLaws, Mine);

namespace hashproof::detail {

inline int count_failed_assertions() {
  const ::testing::TestResult& result =
      *::testing::UnitTest::GetInstance()->current_test_info()->result();
  int failures = 0;
  for (int i = 0; i < result.total_part_count(); ++i) {
    failures += result.GetTestPartResult(i).failed() ? 1 : 0;
  }
  return failures;
}

inline void expect_laws(const TableTypes& types, const TableOptions& options) {
  const TableReport report = check_laws(types, options, count_failed_assertions);
  if (report.passed()) {
    // It says which laws did not apply.
    std::cout << report << '\n';
  } else {
    ADD_FAILURE() << report.to_string();
  }
}

inline void skip_unless_all_apply(const TableTypes& types, const TableOptions& options) {
  std::string lines;
  for (const std::string& line : skipped_laws(types, options)) lines.append("\n  ").append(line);
  if (!lines.empty()) GTEST_SKIP() << "These laws are skipped:" << lines;
}

}  // namespace hashproof::detail

// GoogleTest pastes the name of a suite into other names, so it cannot be in a namespace.
template <class Table>
class HashTableLaws : public ::testing::Test {};

// One test for all laws, since a fault would fail most of them alike.
TYPED_TEST_SUITE_P(HashTableLaws);
TYPED_TEST_P(HashTableLaws, AreKept) {
  hashproof::detail::expect_laws(hashproof::detail::table_types<TypeParam>(),
                                 hashproof::table_options<TypeParam>());
}
// CTest hides what a passing test prints, but lists a test that is skipped.
TYPED_TEST_P(HashTableLaws, AllApply) {
  hashproof::detail::skip_unless_all_apply(hashproof::detail::table_types<TypeParam>(),
                                           hashproof::table_options<TypeParam>());
}
REGISTER_TYPED_TEST_SUITE_P(HashTableLaws, AreKept, AllApply);
GTEST_ALLOW_UNINSTANTIATED_PARAMETERIZED_TEST(HashTableLaws);

/// The same in one line, for one table or several. GoogleTest's own macro takes the comma in
/// MyMap<int, int> for the end of its argument.
#define INSTANTIATE_HASH_TABLE_LAWS(Prefix, ...)                 \
  using HashTableLawsOf##Prefix = ::testing::Types<__VA_ARGS__>; \
  INSTANTIATE_TYPED_TEST_SUITE_P(Prefix, HashTableLaws, HashTableLawsOf##Prefix, )
