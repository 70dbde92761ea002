#include <gmock/gmock.h>

#include <map>
#include <unordered_map>

#include "../../../properties/table_laws.hpp"

// Interfaces that look like the standard one, and are not quite.
namespace hashproof::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

/// Its iterators are pointers, and yet a miss is null.
struct DenseSet {
  using key_type = int;

  bool insert(int key) {
    if (find(key) != nullptr) return false;
    keys.push_back(key);
    return true;
  }
  const int* find(int key) const {
    const int* const found = std::find(begin(), end(), key);
    return found == end() ? nullptr : found;
  }
  const int* begin() const { return keys.data(); }
  const int* end() const { return keys.data() + keys.size(); }
  std::size_t size() const { return keys.size(); }

  std::vector<int> keys;
};

/// It has no room for a hasher, finds whole entries, erases by any key, and its [] only reads.
template <class K, class V>
struct OddMap {
  using key_type = K;
  using mapped_type = V;
  struct Entry {
    K first;
    V second;
    std::size_t hash;
  };

  bool insert(const K& key, const V& value) {
    if (find(key) != nullptr) return false;
    entries.push_back({key, value, 0});
    return true;
  }
  const Entry* find(const K& key) const {
    const auto found = std::ranges::find(entries, key, &Entry::first);
    return found == end() ? nullptr : &*found;
  }
  template <class Like>
  bool erase(const Like& key) {
    return std::erase_if(entries, [&](const Entry& entry) { return entry.first == key; }) > 0;
  }
  V operator[](const K& key) const { return find(key) != nullptr ? find(key)->second : V(); }
  auto begin() const { return entries.begin(); }
  auto end() const { return entries.end(); }
  std::size_t size() const { return entries.size(); }

  std::vector<Entry> entries;
};

/// Only a listing shows its values.
template <class V>
struct ListedMap {
  using key_type = int;
  using mapped_type = V;
  static inline bool drops_values = false;

  void insert(int key, const V& value) { entries[key] = drops_values ? V() : value; }
  bool contains(int key) const { return entries.contains(key); }
  template <class Visit>
  void for_each(Visit visit) const {
    for (const auto& [key, value] : entries) visit(key, value);
  }
  std::size_t size() const { return entries.size(); }

  std::map<int, V> entries;
};

template <class T, std::size_t Alignment>
struct AlignedAllocator;
template <class K, class V>
struct Bucket : std::pair<K, V> {};
template <class K, class V, class... Policies>
struct AnyMap {};

/// As before C++17, it has no try_emplace. Its insert(first, last) takes any two of one type.
struct RangeMap {
  using key_type = int;
  using mapped_type = int;

  auto insert(const std::pair<const int, int>& entry) { return entries.insert(entry); }
  template <class Iterator>
  void insert(Iterator first, Iterator last) {
    for (; first != last; ++first) insert(*first);
  }
  auto find(int key) const { return entries.find(key); }
  auto end() const { return entries.end(); }
  std::size_t size() const { return entries.size(); }

  std::map<int, int> entries;
};

struct Trie : std::map<char, Trie> {};

/// It would be an error to ask whether a Tracked can hash.
template <class Hash>
constexpr bool hashes_ints = std::is_integral_v<std::invoke_result_t<Hash, int>>;
template <class K, class Hash = std::hash<K>>
  requires hashes_ints<Hash>
struct PickySet {};

}  // namespace
}  // namespace hashproof::testing

template <>
struct hashproof::TableTraits<hashproof::testing::OddMap<int, int>> {
  static constexpr bool erases_only_keys = true;
};

namespace hashproof::testing {
namespace {

constexpr double little = 0.1;

TEST(TableShapes, TakeANullPointerForAMiss) {
  const TableReport report = check_table<DenseSet>({.effort = little, .most_keys = 50});
  EXPECT_TRUE(report.passed()) << report;
}

TEST(TableShapes, CallNoMemberThatOnlyLooksStandard) {
  const TableReport report = check_table<OddMap<int, int>>(
      {.effort = little, .skip = {Law::Churn}, .most_keys = 50, .aliasing_arguments = true});
  EXPECT_TRUE(report.passed()) << report;
  EXPECT_THAT(report.skipped, Contains("iteration: the table has no erase(iterator)"));
  EXPECT_THAT(report.skipped, ::testing::Not(Contains(HasSubstr("exceptions"))));
}

TEST(TableShapes, PassNoKeyAndValueAsARange) {
  const TableReport report = check_table<RangeMap>({.effort = little, .aliasing_arguments = true});
  EXPECT_TRUE(report.passed()) << report;
}

TEST(TableShapes, CompareTheValuesOfAListing) {
  const TableReport report = check_table<ListedMap<int>>({.effort = little});
  EXPECT_TRUE(report.passed()) << report;
  EXPECT_THAT(report.notes, ::testing::IsEmpty());
  ListedMap<int>::drops_values = true;
  const TableWitness witness = check_table<ListedMap<int>>().witness.value();
  ListedMap<int>::drops_values = false;
  EXPECT_THAT(witness.steps, ElementsAre("a.insert(0)"));
  EXPECT_THAT(witness.failure, HasSubstr("wrong value"));
}

TEST(TableShapes, SayThatOpaqueValuesAreNotCompared) {
  const TableReport report = check_table<ListedMap<std::vector<int>>>({.effort = little});
  EXPECT_THAT(report.to_string(), HasSubstr("values are not compared"));
}

TEST(TableShapes, SeeThroughContainersAndPolicies) {
  using Handles = std::vector<std::unique_ptr<int>>;
  EXPECT_FALSE(detail::is_copyable<Handles>());
  EXPECT_FALSE((detail::is_copyable<std::map<int, Handles>>()));
  EXPECT_TRUE((detail::is_copyable<std::map<int, std::string>>()));
  EXPECT_TRUE(detail::is_copyable<Trie>());
  EXPECT_TRUE((std::same_as<detail::Rebind<PickySet<int>, int, detail::NoValue>::Type,
                            PickySet<int, HostileHash>>));

  using Given = AnyMap<int, int, AlignedAllocator<std::pair<const int, int>, 64>, Bucket<int, int>>;
  using Wanted = AnyMap<int, Tracked, AlignedAllocator<std::pair<const int, Tracked>, 64>,
                        Bucket<int, Tracked>>;
  EXPECT_TRUE((std::same_as<detail::Rebind<Given, int, int>::Type, Wanted>));
}

}  // namespace
}  // namespace hashproof::testing
