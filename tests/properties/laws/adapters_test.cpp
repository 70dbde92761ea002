#include <gmock/gmock.h>
#include <gtest/gtest-spi.h>

#include <cstdlib>
#include <map>
#include <set>
#include <unordered_set>

#include "../../../properties/gtest/table_suite.hpp"
#include "../../../tables/chained.hpp"

namespace hashproof::testing {
namespace {

using ::testing::HasSubstr;

/// The least that an adapter has. It holds 8 keys, and keeps 0 and -1 for itself.
struct SmallSet {
  using key_type = short;

  bool insert(short key) {
    if (keys.size() == 8 && !contains(key)) std::abort();
    return key != 0 && key != -1 && keys.insert(key).second;
  }
  bool contains(short key) const { return keys.contains(key); }
  std::size_t size() const { return keys.size(); }

  std::set<short> keys;
};

struct GridPoint {
  int x, y;
  auto operator<=>(const GridPoint&) const = default;
};

/// Its insert overwrites, and its values can only be moved.
struct PointMap {
  void insert(const GridPoint& key, std::unique_ptr<int> value) { entries[key] = std::move(value); }
  bool erase(const GridPoint& key) { return entries.erase(key) == 1; }
  const std::unique_ptr<int>* find(const GridPoint& key) const {
    return entries.contains(key) ? &entries.at(key) : nullptr;
  }
  std::size_t size() const { return entries.size(); }
  template <class Visit>
  void for_each(Visit visit) const {
    for (const auto& [key, value] : entries) visit(key, value);
  }

  std::map<GridPoint, std::unique_ptr<int>> entries;
};

/// Its own check objects to a third key, in the way that the test chooses.
struct FussySet : SmallSet {
  static inline bool uses_gtest = false;

  std::string check_invariants() const {
    EXPECT_TRUE(!uses_gtest || size() < 3) << "three is a crowd";
    return uses_gtest || size() < 3 ? "" : "too many";
  }
};

/// It has one element that belongs to no table.
struct SetWithStatic : std::unordered_set<Tracked> {
  SetWithStatic() { static const Tracked none; }
};

/// As Qt's tables, it erases by another name, and its iterator yields the value.
struct ValueMap {
  using key_type = int;
  using mapped_type = int;
  static inline bool forgets_to_remove = false;

  struct Iterator {
    std::map<int, int>::iterator at;

    int key() const { return at->first; }
    int& value() const { return at->second; }
    int& operator*() const { return value(); }
    void operator++() { ++at; }
    bool operator==(const Iterator& other) const = default;
  };

  void emplace(int key, int value) { entries[key] = value; }
  bool remove(int key) {
    return forgets_to_remove ? entries.contains(key) : entries.erase(key) == 1;
  }
  Iterator find(int key) { return {entries.find(key)}; }
  Iterator begin() { return {entries.begin()}; }
  Iterator end() { return {entries.end()}; }
  std::size_t size() const { return entries.size(); }

  std::map<int, int> entries;
};

using OwnMap = tables::ChainedTable<int, Tracked, HostileHash>;

}  // namespace
}  // namespace hashproof::testing

template <>
struct hashproof::TableTraits<hashproof::testing::PointMap> {
  using key_type = testing::GridPoint;
  using mapped_type = std::unique_ptr<int>;
  static key_type key(std::uint64_t n) {
    return {static_cast<int>(n % 7), static_cast<int>(n / 7)};
  }
  static TableOptions options() { return {.effort = 0.1, .skip = {Law::Churn}}; }
};

template <>
struct hashproof::TableTraits<hashproof::testing::ValueMap> {
  static bool erase(auto& table, const auto& key) { return table.remove(key); }
  static TableOptions options() {
    return {.effort = 0.05, .require = {Law::Churn}, .emplace_overwrites = true};
  }
};

namespace hashproof::testing {

/// As in C, its erase gives 0 for success.
struct StatusSet {
  using key_type = int;
  static inline bool forgets_to_erase = false;

  bool insert(int key) { return keys.insert(key).second; }
  bool contains(int key) const { return keys.contains(key); }
  std::size_t size() const { return keys.size(); }
  int remove(int key) { return forgets_to_erase || keys.erase(key) == 1 ? 0 : -1; }

  std::set<int> keys;
};

}  // namespace hashproof::testing

template <>
struct hashproof::TableTraits<hashproof::testing::StatusSet> {
  static int erase(auto& table, const auto& key) { return table.remove(key); }
};

template <>
struct hashproof::TableTraits<hashproof::testing::OwnMap> {
  static testing::OwnMap make() { return testing::OwnMap(7); }
  static bool check_invariants(const auto& table) { return !table.audit(); }
};

namespace hashproof::testing {
namespace {

TEST(TableAdapters, JudgeAnEraseThatGivesAStatusByItsEffect) {
  EXPECT_TRUE(check_table<StatusSet>({.effort = 0.05}).passed());
  StatusSet::forgets_to_erase = true;
  EXPECT_EQ(check_table<StatusSet>({.effort = 0.05}).verdict, Verdict::Refuted);
  StatusSet::forgets_to_erase = false;
}

TEST(TableAdapters, KeepToAFixedCapacityAndReservedKeys) {
  const TableReport report =
      check_table<SmallSet>({.effort = 0.3, .reserved_keys = {0, -1}, .most_keys = 8});
  EXPECT_TRUE(report.passed()) << report;
  EXPECT_THAT(report.skipped, ::testing::Contains("churn: the table has no erase"));

  EXPECT_THAT(check_table<SmallSet>({.reserved_keys = {0}, .most_keys = 8}).witness.value().steps,
              ::testing::ElementsAre("a.insert(-1)"));
  const TableWitness crash = check_table<SmallSet>({.reserved_keys = {0, -1}}).witness.value();
  EXPECT_EQ(crash.steps.size(), 9U);
  EXPECT_THAT(crash.failure, HasSubstr("died of signal 6"));
}

TEST(TableAdapters, TakeKeysAndOptionsFromTraits) {
  const TableReport report = check_table<PointMap>();
  EXPECT_TRUE(report.passed()) << report;
  EXPECT_THAT(report.skipped, ::testing::Contains("churn: the options skip it"));
}

TEST(TableAdapters, SayWhenTraitsKeepTheInstrumentsOut) {
  EXPECT_THAT(check_table<PointMap>().skipped,
              ::testing::Contains(HasSubstr("hostile hashes: TableTraits with make()")));
}

TEST(TableAdapters, TakeATableThatNamesTheInstrumentsItself) {
  const TableReport report = check_table<OwnMap>(
      {.effort = 0.05, .skip = {Law::Churn}, .never_call = {"rehash", "operator="}});
  EXPECT_TRUE(report.passed()) << report;
}

TEST(TableAdapters, TakeAnIteratorOfValuesAndAnEraseByAnotherName) {
  const TableReport report = check_table<ValueMap>();
  EXPECT_TRUE(report.passed()) << report;
  EXPECT_THAT(report.notes, ::testing::IsEmpty());
  EXPECT_THAT(check_table<ValueMap>({}).to_string(),
              HasSubstr("set TableOptions::emplace_overwrites"));
  ValueMap::forgets_to_remove = true;
  EXPECT_THAT(check_table<ValueMap>().witness.value().steps,
              ::testing::ElementsAre("a.emplace(0)", "a.erase(0)"));
  ValueMap::forgets_to_remove = false;
}

TEST(TableAdapters, DoNotPassWithoutALawThatIsRequired) {
  TableOptions options = {
      .effort = 0.05, .reserved_keys = {0, -1}, .most_keys = 8, .require = {Law::Model}};
  EXPECT_TRUE(check_table<SmallSet>(options).passed());
  options.require = every_law();
  const TableReport report = check_table<SmallSet>(options);
  EXPECT_EQ(report.verdict, Verdict::Undecided);
  EXPECT_THAT(report.to_string(), HasSubstr("churn: the table has no erase (it is required)"));
  options.skip = {Law::Churn};
  EXPECT_THROW(check_table<SmallSet>(options), InvalidInput);
}

TEST(TableAdapters, SkipATestForTheLawsThatDoNotApply) {
  ::testing::TestPartResultArray results;
  {
    const ::testing::ScopedFakeTestPartResultReporter reporter(&results);
    detail::skip_unless_all_apply(detail::table_types<SmallSet>(), {});
  }
  ASSERT_EQ(results.size(), 1);
  EXPECT_TRUE(results.GetTestPartResult(0).skipped());
  EXPECT_THAT(results.GetTestPartResult(0).message(), HasSubstr("churn: the table has no erase"));
}

TEST(TableAdapters, TakeASetOfStrings) {
  const TableReport report = check_table<std::unordered_set<std::string>>({.effort = 0.05});
  EXPECT_TRUE(report.passed()) << report;
  EXPECT_THAT(report.skipped, ::testing::ElementsAre(HasSubstr("exceptions")));
}

TEST(TableAdapters, TakeNoStaticElementForALeak) {
  EXPECT_TRUE(replay_table<SetWithStatic>("v1; a.insert(1)").passed());
}

TEST(TableAdapters, CallTheTablesOwnCheck) {
  const TableOptions options = {.reserved_keys = {0, -1}};
  const TableWitness witness = check_table<FussySet>(options).witness.value();
  EXPECT_THAT(witness.steps, ::testing::ElementsAre("a.insert(1)", "a.insert(2)", "a.insert(3)"));
  EXPECT_THAT(witness.failure, HasSubstr("the invariant check of a fails: too many"));
}

TEST(TableAdapters, HearAnExpectationThatFailsInTheChild) {
  FussySet::uses_gtest = true;
  const TableReport report = detail::check_laws(
      detail::table_types<FussySet>(), {.reserved_keys = {0, -1}}, detail::count_failed_assertions);
  FussySet::uses_gtest = false;
  EXPECT_THAT(report.witness.value().output, HasSubstr("three is a crowd"));
}

TEST(TableAdapters, ReadAFailedExpectationInWhatTheChildPrints) {
  FussySet::uses_gtest = true;
  const TableReport report =
      check_table<FussySet>({.effort = 0.05, .reserved_keys = {0, -1}, .most_keys = 8});
  FussySet::uses_gtest = false;
  EXPECT_EQ(report.witness.value().steps.size(), 3U) << report;
}

TEST(TableAdapters, FailTheSuiteWithTheReport) {
  EXPECT_NONFATAL_FAILURE(detail::expect_laws(detail::table_types<SmallSet>(), {.most_keys = 8}),
                          "replay_table<Table>(\"v1; a.insert(");
}

}  // namespace
}  // namespace hashproof::testing
