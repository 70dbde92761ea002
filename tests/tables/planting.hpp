#pragma once

#include <functional>
#include <string>

#include "../../properties/of_tables/random/random_stress.hpp"
#include "../../properties/of_tables/stress/exhaustive.hpp"
#include "../../properties/of_tables/stress/subject.hpp"
#include "saboteur.hpp"

// Subjects with a planted fault, and what the state machine makes of them.
namespace hashproof::testing {

/// An insert or erase that has just been carried out.
struct Event {
  tables::Result result;
  tables::KeyNumber key;
  /// The search for the key just before.
  tables::Search before;
};

using Fault = std::function<void(tables::AnyTable& table, const Event& event)>;

/// A fault on the container inside the table, after each operation with this result.
template <class Container, class Damage>
Fault after(tables::Result result, Damage damage) {
  return [=](tables::AnyTable& table, const Event& event) {
    if (event.result == result) damage(tables::detail::Saboteur::inside<Container>(table), event);
  };
}

class FaultyTable : public stress::TableSubject {
 public:
  FaultyTable(const tables::Design& design, const stress::Scenario& scenario, Fault fault)
      : TableSubject({design, scenario.slots, tables::NumberedHash(scenario.hashes.data())}),
        fault_(std::move(fault)) {}

  tables::Result insert(tables::KeyNumber key, std::uint32_t value) override {
    const tables::Search before = map().search(key);
    const tables::Result result = TableSubject::insert(key, value);
    fault_(map(), {result, key, before});
    return result;
  }

  bool erase(tables::KeyNumber key) override {
    const tables::Search before = map().search(key);
    const bool erased = TableSubject::erase(key);
    fault_(map(), {erased ? tables::Result::Erased : tables::Result::Absent, key, before});
    return erased;
  }

  std::unique_ptr<stress::Explorable> copy() const override {
    return std::make_unique<FaultyTable>(*this);
  }

 private:
  Fault fault_;
};

inline stress::ExplorableMaker with_fault(const tables::Design& design, const Fault& fault) {
  return [=](const stress::Scenario& scenario) {
    return std::make_unique<FaultyTable>(design, scenario, fault);
  };
}

/// "I3 at 1 after insert 0; erase 0", with the description in place of an invariant if none broke.
inline std::string summary(const stress::Findings& findings) {
  if (!findings.witness) return "nothing";
  const auto& [scenario, failure] = *findings.witness;
  std::string text = failure.description;
  if (failure.violation) {
    text = "I" + std::to_string(failure.violation->invariant);
    if (failure.violation->slot) text += " at " + std::to_string(*failure.violation->slot);
  }
  const char* lead = " after ";
  for (const auto& operation : scenario.operations) {
    text += std::exchange(lead, "; ") + operation.to_string();
  }
  return text;
}

inline std::string caught(const tables::Design& design, const stress::SubjectMaker& make) {
  return summary(stress::run_random(make, stress::Shape::of(design), 500, 1));
}

inline std::string planted(const tables::Design& design, const Fault& fault) {
  return caught(design, with_fault(design, fault));
}

}  // namespace hashproof::testing
