#include <gmock/gmock.h>

#include <iterator>
#include <map>
#include <string>

#include "../../../properties/table_laws.hpp"

// Faults in ranges, nodes, the load factor, and an assignment that throws.
namespace hashproof::testing {
namespace {

enum class MemberFault : std::uint8_t {
  None,
  RangeTakesItsEnd,
  RangeReturnsTooLate,
  InsertReturnsTheFirst,
  InsertedRangeOverwrites,
  FirstRangeCountsRepeats,
  MergeDropsDuplicates,
  ExtractKeepsSize,
  NodeLosesValue,
  NodeReturnsTheFirst,
  RefusedNodeIsDropped,
  EraseIfCountsTheKept,
  LowLoadLosesAKey,
  AssignmentKeepsSize,
};

MemberFault member_fault = MemberFault::None;

class StandardLikeMap {
  using Entries = std::map<int, Tracked>;
  using Iterator = Entries::iterator;

 public:
  using key_type = int;
  using mapped_type = Tracked;
  using value_type = Entries::value_type;
  using node_type = Entries::node_type;

  StandardLikeMap() = default;
  StandardLikeMap(const StandardLikeMap& other) = default;
  StandardLikeMap& operator=(const StandardLikeMap& other) {
    if (this == &other) return *this;
    entries_.clear();
    if (!has(MemberFault::AssignmentKeepsSize)) size_ = 0;
    entries_ = Entries(other.entries_);
    recount();
    return *this;
  }

  Iterator begin() { return entries_.begin(); }
  Iterator end() { return entries_.end(); }
  Iterator find(int key) { return entries_.find(key); }
  std::size_t size() const { return size_; }

  std::pair<Iterator, bool> insert(const Entries::value_type& entry) {
    const auto [at, is_new] = entries_.insert(entry);
    recount();
    return {has(MemberFault::InsertReturnsTheFirst) ? begin() : at, is_new};
  }
  template <std::input_iterator At>
  void insert(At first, At last) {
    const bool was_empty = size_ == 0;
    for (At at = first; at != last; ++at) {
      if (has(MemberFault::InsertedRangeOverwrites)) entries_.erase(at->first);
      insert(*at);
    }
    if (has(MemberFault::FirstRangeCountsRepeats) && was_empty)
      size_ = static_cast<std::size_t>(std::distance(first, last));
  }
  Entries::insert_return_type insert(node_type node) {
    if (has(MemberFault::NodeLosesValue) && node) node.mapped() = Tracked(0);
    auto result = entries_.insert(std::move(node));
    if (has(MemberFault::NodeReturnsTheFirst)) result.position = begin();
    if (has(MemberFault::RefusedNodeIsDropped)) result.node = {};
    recount();
    return result;
  }
  node_type extract(int key) {
    node_type node = entries_.extract(key);
    if (!has(MemberFault::ExtractKeepsSize)) recount();
    return node;
  }
  void merge(StandardLikeMap& other) {
    entries_.merge(other.entries_);
    if (has(MemberFault::MergeDropsDuplicates)) other.entries_.clear();
    recount();
    other.recount();
  }

  Iterator erase(Iterator at) {
    --size_;
    return entries_.erase(at);
  }
  Iterator erase(Iterator first, Iterator last) {
    if (has(MemberFault::RangeTakesItsEnd) && last != end()) ++last;
    while (first != last) first = erase(first);
    return has(MemberFault::RangeReturnsTooLate) && last != end() ? std::next(last) : last;
  }
  friend std::size_t erase_if(StandardLikeMap& map, auto predicate) {
    const std::size_t erased = std::erase_if(map.entries_, predicate);
    map.recount();
    return has(MemberFault::EraseIfCountsTheKept) ? map.size() : erased;
  }

  void max_load_factor(float load) {
    if (has(MemberFault::LowLoadLosesAKey) && load < 0.5F && size_ > 1) erase(begin());
  }

 private:
  static bool has(MemberFault fault) { return member_fault == fault; }
  void recount() { size_ = entries_.size(); }

  Entries entries_;
  std::size_t size_ = 0;
};

TEST(StandardMembers, PassWithoutAFault) {
  const TableReport report =
      check_table<StandardLikeMap>({.effort = 0.3, .skip = {Law::Churn, Law::Large}});
  EXPECT_TRUE(report.passed()) << report;
}

class MapThatReturnsTheValue {
 public:
  using key_type = int;
  using mapped_type = std::string;

  std::pair<std::string&, bool> try_emplace(int key, const std::string& value) {
    const auto [at, is_new] = entries_.try_emplace(key, value);
    return {at->second, is_new};
  }
  auto begin() { return entries_.begin(); }
  auto end() { return entries_.end(); }
  auto find(int key) { return entries_.find(key); }
  std::size_t size() const { return entries_.size(); }

 private:
  std::map<int, std::string> entries_;
};

TEST(StandardMembers, NeedNotReturnAnIterator) {
  const TableReport report =
      check_table<MapThatReturnsTheValue>({.effort = 0.1, .skip = {Law::Churn, Law::Large}});
  EXPECT_TRUE(report.passed()) << report;
}

TEST(StandardMembers, ShowEachPlantedFault) {
  struct Planted {
    MemberFault fault;
    const char* step;
    std::size_t most_steps;
  };
  for (const auto& [fault, step, most_steps] :
       std::vector<Planted>{{MemberFault::RangeTakesItsEnd, "a.erase(a.begin() + ", 2},
                            {MemberFault::RangeReturnsTooLate, "a.erase(a.begin() + ", 2},
                            {MemberFault::InsertReturnsTheFirst, "a.insert(", 2},
                            {MemberFault::InsertedRangeOverwrites, ".insert(", 3},
                            {MemberFault::FirstRangeCountsRepeats, " twice)", 2},
                            {MemberFault::MergeDropsDuplicates, ".merge(", 4},
                            {MemberFault::ExtractKeepsSize, "a.extract(", 2},
                            {MemberFault::NodeLosesValue, ".extract(", 2},
                            {MemberFault::NodeReturnsTheFirst, ".extract(", 4},
                            {MemberFault::RefusedNodeIsDropped, ".extract(", 3},
                            {MemberFault::EraseIfCountsTheKept, "erase_if(a, ", 2},
                            {MemberFault::LowLoadLosesAKey, "a.max_load_factor(", 3},
                            {MemberFault::AssignmentKeepsSize, " where copy 1 throws", 3}}) {
    const TableOptions options = {
        .effort = 0.3, .skip = {Law::Churn, Law::Large}, .isolate = false};
    member_fault = fault;
    const TableWitness witness = check_table<StandardLikeMap>(options).witness.value();
    EXPECT_THAT(witness.steps.back(), ::testing::HasSubstr(step)) << witness.script;
    EXPECT_LE(witness.steps.size(), most_steps) << witness.script;
    EXPECT_EQ(replay_table<StandardLikeMap>(witness.script, options).witness.value().failure,
              witness.failure);
    member_fault = MemberFault::None;
    EXPECT_TRUE(replay_table<StandardLikeMap>(witness.script, options).passed());
  }
}

TEST(StandardMembers, AreLeftAloneOnRequest) {
  const std::vector<Law> others = {Law::Iteration, Law::Copies, Law::Churn, Law::Large};
  member_fault = MemberFault::MergeDropsDuplicates;
  EXPECT_TRUE(check_table<StandardLikeMap>({.effort = 0.3, .skip = others, .never_call = {"merge"}})
                  .passed());
  member_fault = MemberFault::AssignmentKeepsSize;
  EXPECT_TRUE(check_table<StandardLikeMap>({.effort = 0.3, .skip = others, .exception_safe = false})
                  .passed());
  member_fault = MemberFault::None;
}

TEST(StandardMembers, AreRefusedInAScriptWithNumbersThatMakeNoSense) {
  for (const char* script :
       {"v3; a.erase(a.begin() + 2, a.begin() + 1)", "v3; a.max_load_factor(0%)",
        "v3; a.max_load_factor(100%)", "v3; erase_if(a, multiples of 0)",
        "v3; a.insert(key) for 5 keys of series 65536"}) {
    EXPECT_THROW(replay_table<StandardLikeMap>(script), InvalidInput) << script;
  }
}

}  // namespace
}  // namespace hashproof::testing
