#include <gmock/gmock.h>

#include <set>

#include "../../../properties/of_tables/steps/large.hpp"
#include "../../../properties/table_laws.hpp"
#include "../../support/limited_set.hpp"

namespace hashproof::testing {
namespace {

SetLimit set_limit = SetLimit::None;

/// It mixes the hash that it is given, or else multiplies it.
template <class K, class Hash = std::hash<K>>
struct LargeSet {
  using key_type = K;
  static inline bool mixes = true;

  static std::uint32_t hash(K key) {
    return mixes ? well_mixed(Hash()(key)) : static_cast<std::uint32_t>(key) * 2654435761U;
  }
  bool insert(K key) { return set.insert(key, hash(key)); }
  bool erase(K key) { return set.erase(key, hash(key)); }
  bool contains(K key) const { return set.contains(key, hash(key)); }
  std::size_t size() const { return set.size(); }

  LimitedSet set{set_limit};
};

/// No hash of ours can take the place of its own.
struct MultiplyingSet : LargeSet<unsigned> {};

class LargeFaults : public ::testing::Test {
 protected:
  void TearDown() override {
    set_limit = SetLimit::None;
    MultiplyingSet::mixes = true;
  }

  template <class Table = LargeSet<unsigned>>
  static TableReport checked(SetLimit limit, double effort = 1) {
    set_limit = limit;
    TableOptions options = {
        .effort = effort, .skip = {Law::Model, Law::Copies, Law::Churn}, .timeout = 100};
    TableReport report = check_table<Table>(options);
    if (report.witness) {
      EXPECT_EQ(report.witness->law, Law::Large) << report;
      EXPECT_FALSE(replay_table<Table>(report.witness->script, options).passed()) << report;
    }
    return report;
  }
};

TEST_F(LargeFaults, AreNotFoundInASetWithoutALimit) {
  const TableReport report = checked(SetLimit::None);
  EXPECT_TRUE(report.passed()) << report;
  EXPECT_GT(report.steps, 2 * steps::fill_size);
}

TEST_F(LargeFaults, OfSizeShrinkToTheLeastFill) {
  const TableReport report = checked(SetLimit::LinksOf16Bits);
  EXPECT_EQ(report.witness.value().script, "v3; a.insert(key) for 65536 keys of series 1");
  EXPECT_THAT(report.to_string(), ::testing::HasSubstr("most_keys"));
  EXPECT_EQ(checked(SetLimit::OneBlock, 0.3).witness.value().script,
            "v3; a.insert(key) for 16385 keys of series 1");
}

TEST_F(LargeFaults, OfDistanceAreFoundUnderAConstantHashOrByAStride) {
  EXPECT_EQ(checked(SetLimit::DistanceInAByte).witness.value().script,
            "v3; hash constant; a.insert(key) for 257 keys of series 1");
  MultiplyingSet::mixes = false;
  EXPECT_EQ(checked<MultiplyingSet>(SetLimit::DistanceInAByte).witness.value().steps.size(), 257U);
}

TEST_F(LargeFaults, OfATrieShrinkToTwoKeys) {
  EXPECT_EQ(checked(SetLimit::TrieOf30Bits).witness.value().steps.size(), 2U);
}

TEST_F(LargeFaults, AreNotSoughtForLongInASlowTable) {
  struct SlowSet : LargeSet<unsigned> {
    bool contains(unsigned key) const { return set.contains(key, 0); }
    bool insert(unsigned key) { return set.insert(key, 0); }
    bool erase(unsigned key) { return set.erase(key, 0); }
  };
  const TableReport report =
      check_table<SlowSet>({.skip = {Law::Model, Law::Copies, Law::HostileHashes, Law::Churn},
                            .isolate = false,
                            .timeout = 0.001});
  EXPECT_TRUE(report.passed()) << report;
  EXPECT_THAT(report.notes, ::testing::ElementsAre(::testing::HasSubstr("the table is slow")));
  TableOptions required = {.skip = {Law::Model, Law::Copies, Law::HostileHashes, Law::Churn},
                           .isolate = false,
                           .timeout = 0.001};
  required.require = {Law::Large};
  EXPECT_EQ(check_table<SlowSet>(required).verdict, Verdict::Undecided);
}

/// One of its members miscounts what is past a byte, or past 16 bits.
struct NarrowSet {
  using key_type = unsigned;
  static inline std::string narrow;

  NarrowSet() = default;
  NarrowSet(const NarrowSet& other) : keys(other.keys) { cut("copy", 1 << 16); }
  NarrowSet& operator=(const NarrowSet&) = default;
  ~NarrowSet() = default;

  bool insert(unsigned key) { return keys.insert(key).second; }
  bool contains(unsigned key) const { return keys.contains(key); }
  std::size_t size() const { return keys.size(); }
  void rehash(std::size_t /*slots*/) { cut("rehash", 1 << 16); }
  void merge(NarrowSet& other) {
    keys.merge(other.keys);
    cut("merge", 1 << 8);
  }
  void cut(std::string_view member, std::size_t most) {
    if (member == narrow && keys.size() > most) keys.erase(keys.begin());
  }

  std::set<unsigned> keys;
};

TEST_F(LargeFaults, AreFoundInMembersThatTakeTheWholeTable) {
  for (const std::string member : {"copy", "rehash", "merge"}) {
    NarrowSet::narrow = member;
    const TableReport report = check_table<NarrowSet>({.timeout = 100});
    ASSERT_TRUE(report.witness) << member;
    EXPECT_EQ(report.witness->law, Law::Large) << report;
  }
}

TEST_F(LargeFaults, AreNotBlamedOnATableThatDeclaresItsLimit) {
  struct SmallSet : NarrowSet {
    static void reserve(std::size_t keys) {
      if (keys > 16) throw std::length_error("reserve");
    }
  };
  TableOptions options;
  options.most_keys = 16;
  EXPECT_TRUE(check_table<SmallSet>(options).passed());
}

TEST(SeriesOfKeys, IsAnOrderOfAllKeysThatNeverChanges) {
  for (const std::uint64_t max_key : {0U, 1U, 2U, 100U, 255U, 256U}) {
    const std::vector<std::uint64_t> keys = steps::series_keys(7, 1000, {max_key});
    EXPECT_EQ(keys.size(), max_key + 1);
    EXPECT_EQ(std::set(keys.begin(), keys.end()).size(), max_key + 1);
    EXPECT_EQ(std::ranges::max(keys), max_key);
  }
  EXPECT_THAT(steps::series_keys(1, 2, {UINT32_MAX}),
              ::testing::ElementsAre(426052318U, 3439608664U));
}

}  // namespace
}  // namespace hashproof::testing
