#include "stress.hpp"

#include <algorithm>

#include "../../../families/lists.hpp"
#include "../steps/shrink.hpp"

namespace hashproof::stress {
namespace {

/// Numbers the keys in the order of their first use, and drops the others. Each keeps its hash.
Scenario renumbered(Scenario scenario) {
  const std::vector<std::uint64_t> keys = keys_of(scenario.operations);
  scenario.hashes = mapped(keys, [&](const std::uint64_t key) { return scenario.hashes[key]; });
  for (Step& step : scenario.operations) {
    if (!step.has_key()) continue;
    step.argument =
        static_cast<std::uint64_t>(std::ranges::find(keys, step.argument) - keys.begin());
  }
  return scenario;
}

class FailingScenario final : public steps::FailingCase {
 public:
  FailingScenario(const SubjectMaker& make, const Shape& shape, Counterexample& best, Meter& meter)
      : make_(&make), shape_(&shape), best_(&best), meter_(&meter) {}

  const Steps& steps() const override { return scenario().operations; }
  bool accept(const Steps& candidate) override {
    return attempt({scenario().slots, scenario().hashes, candidate});
  }
  bool may_fail_sooner() const override { return false; }

  bool simplify_setting() override {
    const Scenario before = scenario();
    attempt(renumbered(before));
    const std::vector<std::uint64_t> keys = keys_of(steps());
    edit([&](Scenario& s) { s.hashes.resize(keys.empty() ? 0 : std::ranges::max(keys) + 1); });
    lower(scenario().slots, 0, [](Scenario& s, std::uint64_t slots) { s.slots = slots; });
    lower_hashes();
    reuse_keys();
    return scenario() != before;
  }

 private:
  const Scenario& scenario() const { return best_->scenario; }

  bool attempt(const Scenario& candidate) {
    if (candidate == scenario() || !shape_->admits(candidate)) return false;
    meter_->advance(0);
    Findings ignored;
    std::optional<Counterexample> found = replay(*make_, candidate, ignored);
    if (found) *best_ = std::move(*found);
    return found.has_value();
  }

  template <class Change>
  bool edit(Change change) {
    Scenario candidate = scenario();
    change(candidate);
    return attempt(candidate);
  }

  template <class Set>
  void lower(std::uint64_t value, std::uint64_t hint, Set set) {
    for (const std::uint64_t smaller : steps::smaller_numbers(value, hint)) {
      if (edit([&](Scenario& s) { set(s, smaller); })) return;
    }
  }

  void lower_hashes() {
    using tables::KeyHash;
    if (scenario().hashes.empty()) return;
    // Taking the same from every code keeps their collisions.
    const std::uint64_t lowest = std::ranges::min(scenario().hashes, {}, &KeyHash::first).first;
    edit([&](Scenario& s) {
      for (KeyHash& hash : s.hashes) hash.first -= lowest;
    });
    for (std::size_t key = 0; key < scenario().hashes.size(); ++key) {
      for (const auto code : {&KeyHash::first, &KeyHash::second}) {
        const std::uint64_t value = scenario().hashes[key].*code;
        lower(value, value % scenario().slots,
              [&](Scenario& s, std::uint64_t smaller) { s.hashes[key].*code = smaller; });
      }
    }
  }

  /// Gives single steps a smaller key that another step has.
  void reuse_keys() {
    for (std::size_t i = 0; i < steps().size(); ++i) {
      if (!steps()[i].has_key()) continue;
      lower(steps()[i].argument, 0, [&](Scenario& s, std::uint64_t key) {
        if (std::ranges::count(keys_of(steps()), key) > 0) s.operations[i].argument = key;
      });
    }
  }

  const SubjectMaker* make_;
  const Shape* shape_;
  Counterexample* best_;
  Meter* meter_;
};

}  // namespace

SubjectMaker maker_of(const tables::Design& design) {
  return [design](const Scenario& scenario) {
    return make_subject(design, scenario.slots, tables::NumberedHash(scenario.hashes.data()));
  };
}

std::optional<Counterexample> replay(const SubjectMaker& make, const Scenario& scenario,
                                     Findings& findings) {
  const std::unique_ptr<Subject> subject = make(scenario);
  Model model(scenario.hashes.size());
  for (std::size_t step = 0; step < scenario.operations.size(); ++step) {
    ++findings.steps;
    if (auto failure = model.step(*subject, scenario.operations[step], findings.coverage)) {
      Counterexample found = {scenario, std::move(*failure)};
      found.scenario.operations.resize(step + 1);
      return found;
    }
  }
  return std::nullopt;
}

Counterexample shrunk(const SubjectMaker& make, const Shape& shape, Counterexample found,
                      Meter& meter) {
  FailingScenario failing(make, shape, found, meter);
  shrink(failing);
  Findings ignored;
  if (!replay(make, found.scenario, ignored)) {
    found.failure.description += " (but not when the same steps ran again)";
  }
  return found;
}

}  // namespace hashproof::stress
