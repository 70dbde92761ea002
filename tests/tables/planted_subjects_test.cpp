#include <gmock/gmock.h>

#include "../../families/error.hpp"
#include "planting.hpp"

// Faults in the sets, in the upkeep, and those that only the model can see.
namespace hashproof::testing {
namespace {

using namespace tables;
using S = tables::detail::Saboteur;

const Design bit_set = {.scheme = Scheme::Direct, .bits = true};

template <class Subject>
stress::SubjectMaker sized() {
  return [](const stress::Scenario& scenario) { return std::make_unique<Subject>(scenario.slots); };
}

TEST(PlantedFault, ABitSetCountsAKeyTwice) {
  struct Faulty : stress::BitSetSubject {
    using BitSetSubject::BitSetSubject;
    Result insert(KeyNumber key, std::uint32_t value) override {
      if (set().contains(key)) ++S::size(set());
      return BitSetSubject::insert(key, value);
    }
  };
  EXPECT_EQ(caught(bit_set, sized<Faulty>()), "I1 after insert 0; insert 0");
}

TEST(PlantedFault, ABitSetWritesPastItsEnd) {
  struct Faulty : stress::BitSetSubject {
    using BitSetSubject::BitSetSubject;
    Result insert(KeyNumber key, std::uint32_t value) override {
      if (key + 1 == set().slots()) S::words(set())[0] |= std::uint64_t{2} << key;
      return BitSetSubject::insert(key, value);
    }
  };
  EXPECT_EQ(caught(bit_set, sized<Faulty>()), "I2 at 1 after insert 0");
}

TEST(PlantedFault, ABloomFilterTogglesABit) {
  struct Faulty : stress::BloomSubject {
    using BloomSubject::BloomSubject;
    Result insert(KeyNumber key, std::uint32_t value) override {
      const bool was_set = filter().bits().contains(filter().bit(key, 0));
      const Result result = BloomSubject::insert(key, value);
      if (was_set) S::bits(filter()).erase(filter().bit(key, 0));
      return result;
    }
  };
  const auto make = [](const stress::Scenario& scenario) {
    return std::make_unique<Faulty>(
        Faulty::Filter(scenario.slots, NumberedHash(scenario.hashes.data())));
  };
  EXPECT_EQ(caught({Scheme::Bloom}, make), "I1 at 0 after insert 0; insert 0");
}

/// Works by one upkeep, and is audited by another.
class Lax : public stress::GrowingSubject {
 public:
  Lax(const stress::Scenario& scenario, const Upkeep& promised, const Upkeep& kept)
      : GrowingSubject(Growing(
            AnyTable({Scheme::Linear}, scenario.slots, NumberedHash(scenario.hashes.data())),
            promised)),
        kept_(kept) {}

  Result insert(KeyNumber key, std::uint32_t value) override {
    std::swap(S::upkeep(map()), kept_);
    const Result result = map().insert(key, value);
    std::swap(S::upkeep(map()), kept_);
    return result;
  }

  bool erase(KeyNumber key) override {
    std::swap(S::upkeep(map()), kept_);
    const bool erased = map().erase(key);
    std::swap(S::upkeep(map()), kept_);
    return erased;
  }

 private:
  Upkeep kept_;
};

std::string broken_promise(const Upkeep& promised, const Upkeep& kept) {
  return caught({Scheme::Linear}, [&](const stress::Scenario& scenario) {
    return std::make_unique<Lax>(scenario, promised, kept);
  });
}

TEST(PlantedFault, UpkeepIsLax) {
  EXPECT_EQ(broken_promise({}, {.grow_above = {1, 1}}), "I12 after insert 0");
  EXPECT_EQ(broken_promise({}, {.halve = false, .rebuild_above = std::nullopt}),
            "I13 after insert 0; erase 0");
  EXPECT_EQ(broken_promise({.deferred_moves = 1}, {.deferred_moves = 9}),
            "I14 after insert 0; insert 1; insert 2; insert 3; insert 0");
}

TEST(PlantedFault, AnInsertDuringAMoveGoesToBothTables) {
  struct Faulty : stress::GrowingSubject {
    using GrowingSubject::GrowingSubject;
    Result insert(KeyNumber key, std::uint32_t value) override {
      const Result result = map().insert(key, value);
      if (map().is_moving()) S::old(map())->insert(key, value);
      return result;
    }
  };
  const auto make = [](const stress::Scenario& scenario) {
    const AnyTable table({Scheme::Chaining}, scenario.slots, NumberedHash(scenario.hashes.data()));
    return std::make_unique<Faulty>(Growing(table, {.grow_above = {1, 1}, .deferred_moves = 1}));
  };
  EXPECT_EQ(caught({}, make), "I11 at 0 after insert 0; insert 1");
}

TEST(PlantedFault, TheModelSeesWhatNoAuditDoes) {
  const auto on = [](Result result, const std::function<void(AnyTable&, KeyNumber)>& damage) {
    return planted({}, [&](AnyTable& table, const Event& event) {
      if (event.result == result) damage(table, event.key);
    });
  };
  EXPECT_EQ(on(Result::Present, [](AnyTable& table, KeyNumber key) { ++*table.find(key); }),
            "iteration gives the wrong value after insert 0; insert 0");
  EXPECT_EQ(on(Result::Absent, [](AnyTable& table, KeyNumber key) { table.insert(key, 0); }),
            "size() is wrong after erase 0");
  EXPECT_EQ(on(Result::Erased, [](AnyTable&, KeyNumber) { throw std::logic_error("oh"); }),
            "it threw: oh after insert 0; erase 0");
  EXPECT_THROW(on(Result::Erased, [](AnyTable&, KeyNumber) { throw InvalidInput("a bad hash"); }),
               InvalidInput);
}

TEST(PlantedFault, ATableRefusesAlthoughItHasRoom) {
  struct Faulty : stress::TableSubject {
    using TableSubject::TableSubject;
    Result insert(KeyNumber key, std::uint32_t value) override {
      return map().room() == 1 && !map().contains(key) ? Result::Full : map().insert(key, value);
    }
  };
  const auto make = [](const stress::Scenario& scenario) {
    return std::make_unique<Faulty>(
        AnyTable({Scheme::Linear}, scenario.slots, NumberedHash(scenario.hashes.data())));
  };
  EXPECT_EQ(caught({}, make), "insert answered full although there is room after insert 0");
}

}  // namespace
}  // namespace hashproof::testing
