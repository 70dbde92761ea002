// The laws under doctest, or with WITH_CATCH under Catch2. With LAWS_FIRST they are included before
// it. Only the first test case passes if they do not hear its assertions.
#ifdef LAWS_FIRST
#include <hashproof/table_laws.hpp>
#endif

#ifndef WITH_CATCH
#define DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN
#include <doctest/doctest.h>
#elif __has_include(<catch2/catch_test_macros.hpp>)
#include <catch2/catch_test_macros.hpp>
#else
#define CATCH_CONFIG_MAIN
#include <catch2/catch.hpp>
#endif

#include <hashproof/table_laws.hpp>
#include <unordered_set>

namespace {

enum class Objection { None, Check, Require };
Objection objection = Objection::None;

struct FussySet : std::unordered_set<int> {
  void check_invariants() const {
    if (objection == Objection::Check) CHECK(size() < 3);
    if (objection == Objection::Require) REQUIRE(size() < 3);
    CHECK(size() <= max_size());
  }
};

hashproof::TableReport report_with(Objection planted) {
  objection = planted;
  return hashproof::check_table<FussySet>({.effort = 0.01, .skip = {hashproof::Law::Churn}});
}

}  // namespace

TEST_CASE("assertions that hold pass the laws") { CHECK(report_with(Objection::None).passed()); }

TEST_CASE("an assertion that fails is a witness") {
  for (const Objection planted : {Objection::Check, Objection::Require}) {
    const hashproof::TableReport report = report_with(planted);
    REQUIRE(report.witness.has_value());
    CHECK(report.witness->steps.size() == 3);
  }
}
