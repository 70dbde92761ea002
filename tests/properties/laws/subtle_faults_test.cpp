#include <gmock/gmock.h>

#include <cstdio>
#include <future>
#include <list>
#include <set>

#include "../../../properties/of_tables/laws/isolation.hpp"
#include "../../../properties/of_tables/process/leaks.hpp"
#include "../../../properties/table_laws.hpp"

// Faults that need special keys, a throw in a special place, or a sanitizer.
namespace hashproof::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::StartsWith;

enum class Slip : std::uint8_t {
  None,
  CutsKeys,
  TakesSignedBytes,
  Leaks,
  LeaksLateBesideAPool,
  Prints,
  NeedsAGoodHash,
  CountsEarlyInEmplace,
  CountsEarlyInTryEmplace,
  CountsEarlyInInsertOrAssign,
  CountsEarlyInAssignment,
};

Slip slip = Slip::None;

class WordSet {
 public:
  using key_type = std::string;
  using hasher = HostileHash;

  bool insert(const std::string& key) {
    if (slip == Slip::Prints) std::fputs("a warning\n", stderr);
    static std::list<int> pool;
    if (slip == Slip::LeaksLateBesideAPool && words_.empty()) pool.push_back(0);
    const bool leaks = slip == Slip::Leaks ? words_.size() == 1
                                           : slip == Slip::LeaksLateBesideAPool &&
                                                 key.starts_with("all") && words_.empty();
    // NOLINTNEXTLINE(clang-analyzer-cplusplus.NewDeleteLeaks): the planted fault
    if (leaks) static_cast<void>(new std::string(key));
    if (slip == Slip::NeedsAGoodHash && words_.size() == 2 && hasher()("a") == hasher()("b")) {
      throw std::length_error("no room");
    }
    return words_.insert(held(key)).second;
  }
  bool contains(const std::string& key) const { return words_.contains(held(key)); }
  std::size_t size() const { return words_.size(); }

 private:
  static std::string held(const std::string& key) {
    if (slip == Slip::TakesSignedBytes && static_cast<signed char>(key[0]) < 0) {
      throw std::out_of_range("a negative slot");
    }
    return slip == Slip::CutsKeys ? key.substr(0, 24) : key;
  }

  std::set<std::string> words_;
};

/// Its entries lie in raw memory, of which the first size() count as constructed.
class RawMap {
 public:
  using key_type = int;
  using mapped_type = Tracked;
  static constexpr std::size_t room = 32;

  RawMap() = default;
  RawMap(const RawMap& other) : RawMap() { copy(other, Slip::None); }
  RawMap& operator=(const RawMap& other) {
    if (this != &other) copy(other, Slip::CountsEarlyInAssignment);
    return *this;
  }
  ~RawMap() { clear(); }

  bool insert(int key, const Tracked& value) { return put(key, value, Slip::None); }
  bool emplace(int key, auto&& value) {
    return put(key, std::forward<decltype(value)>(value), Slip::CountsEarlyInEmplace);
  }
  bool try_emplace(int key, auto&& value) {
    return put(key, std::forward<decltype(value)>(value), Slip::CountsEarlyInTryEmplace);
  }
  bool insert_or_assign(int key, auto&& value) {
    Tracked* const stored = find(key);
    if (stored == nullptr) {
      return put(key, std::forward<decltype(value)>(value), Slip::CountsEarlyInInsertOrAssign);
    }
    *stored = std::forward<decltype(value)>(value);
    return false;
  }
  Tracked* find(int key) {
    for (std::size_t i = 0; i < size_; ++i) {
      if (keys_[i] == key) return value_at(i);
    }
    return nullptr;
  }
  std::size_t size() const { return size_; }
  void clear() {
    while (size_ > 0) std::destroy_at(value_at(--size_));
  }

 private:
  Tracked* value_at(std::size_t i) const { return reinterpret_cast<Tracked*>(bytes_.data()) + i; }

  bool put(int key, auto&& value, Slip early) {
    if (find(key) != nullptr) return false;
    const std::size_t at = size_;
    keys_[at] = key;
    if (early != Slip::None && slip == early) size_ = at + 1;
    std::construct_at(value_at(at), std::forward<decltype(value)>(value));
    size_ = at + 1;
    return true;
  }

  void copy(const RawMap& other, Slip early) {
    clear();
    for (std::size_t i = 0; i < other.size_; ++i) put(other.keys_[i], *other.value_at(i), early);
  }

  std::array<int, room> keys_ = {};
  alignas(Tracked) mutable std::array<std::byte, room * sizeof(Tracked)> bytes_ = {};
  std::size_t size_ = 0;
};

class SubtleFaults : public ::testing::Test {
 protected:
  void TearDown() override { slip = Slip::None; }

  /// It fails again when replayed, and only with the slip.
  template <class Table>
  static TableReport caught(Slip planted, const TableOptions& options) {
    slip = planted;
    TableReport report = check_table<Table>(options);
    const std::string& script = report.witness.value().script;
    EXPECT_FALSE(replay_table<Table>(script, options).passed()) << report;
    slip = Slip::None;
    EXPECT_TRUE(replay_table<Table>(script, options).passed()) << report;
    return report;
  }
};

TEST_F(SubtleFaults, OfStringsAreFound) {
  const TableOptions options = {.effort = 0.2};
  EXPECT_TRUE(check_table<WordSet>(options).passed());
  EXPECT_EQ(caught<WordSet>(Slip::CutsKeys, options).witness->script,
            "v2; texts long; a.insert(0); a.insert(1)");
  EXPECT_THAT(caught<WordSet>(Slip::TakesSignedBytes, options).witness->script,
              StartsWith("v2; texts utf-8; a."));
}

TEST_F(SubtleFaults, AfterAThrowAreFoundInEveryWayToCopy) {
  const TableOptions options = {.skip = {Law::Model, Law::Copies}, .most_keys = RawMap::room};
  const TableReport report = check_table<RawMap>(options);
  EXPECT_TRUE(report.passed()) << report;
  for (const auto& [planted, call] : {std::pair{Slip::CountsEarlyInEmplace, ".emplace("},
                                      {Slip::CountsEarlyInTryEmplace, ".try_emplace("},
                                      {Slip::CountsEarlyInInsertOrAssign, ".insert_or_assign("},
                                      {Slip::CountsEarlyInAssignment, " = "}}) {
    const TableWitness witness = caught<RawMap>(planted, options).witness.value();
    EXPECT_LE(witness.steps.size(), 2U) << witness.script;
    EXPECT_THAT(witness.steps.back(), HasSubstr(call));
  }
}

TEST_F(SubtleFaults, UnderABadHashComeWithAdvice) {
  EXPECT_THAT(caught<WordSet>(Slip::NeedsAGoodHash, {.effort = 0.2}).to_string(),
              HasSubstr("add Law::HostileHashes"));
}

TEST_F(SubtleFaults, ThatOnlyPrintAreShown) {
  slip = Slip::Prints;
  const TableReport report = check_table<WordSet>({.effort = 0.05});
  EXPECT_TRUE(report.passed());
  EXPECT_THAT(report.notes, ElementsAre(StartsWith("the table printed:\na warning\n")));
}

TEST_F(SubtleFaults, ThatLeakAreFoundByTheSanitizer) {
  if (!laws::can_blame_leaks()) GTEST_SKIP() << "it needs LeakSanitizer, and one thread";
  const TableWitness witness = caught<WordSet>(Slip::Leaks, {.effort = 0.05}).witness.value();
  EXPECT_EQ(witness.steps.size(), 2U);
  EXPECT_THAT(witness.output, HasSubstr("detected memory leaks"));
  EXPECT_EQ(caught<WordSet>(Slip::LeaksLateBesideAPool, {.effort = 0.2}).witness->steps.size(), 1U);
}

TEST_F(SubtleFaults, ThatLeakAreNotSoughtBesideOtherThreads) {
  if (!process::has_leak_sanitizer()) GTEST_SKIP() << "built without LeakSanitizer";
  std::promise<void> done;
  const auto other = std::async(std::launch::async, [end = done.get_future()] { end.wait(); });
  const TableReport report = check_table<WordSet>({.effort = 0.05});
  done.set_value();
  other.wait();
  EXPECT_THAT(report.notes, ElementsAre(HasSubstr("other threads")));
}

}  // namespace
}  // namespace hashproof::testing
