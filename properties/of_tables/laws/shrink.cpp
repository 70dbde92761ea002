#include "shrink.hpp"

#include <algorithm>

#include "../steps/shrink.hpp"

namespace hashproof::laws {
namespace {

class FailingScript final : public steps::FailingCase {
 public:
  FailingScript(const TableUnderTest& tested, Failure& best, double timeout)
      : tested_(&tested), best_(&best), timeout_(timeout) {}

  const Steps& steps() const override { return best_->script.steps; }
  bool accept(const Steps& candidate) override {
    return attempt([&](Script& script) { script.steps = candidate; });
  }
  bool has_budget() const override { return budget_ > 0; }
  bool allows_key(std::uint64_t key) const override { return tested_->allows_key(key); }

  bool simplify_setting() override {
    const Script before = best_->script;
    simplify_hash();
    attempt([](Script& script) { script.texts = TextStyle::Plain; });
    attempt([](Script& script) {
      for (Step& step : script.steps) step = plainer(step);
    });
    attempt([](Script& script) {
      for (Step& step : script.steps) step.table = 0;
    });
    constexpr std::size_t short_enough = 24;
    for (std::size_t i = 0; i < steps().size() && steps().size() <= short_enough; ++i) {
      const bool is_plain = attempt([&](Script& script) {
        script.steps[i].throwing_copy = 0;
        script.steps[i] = plainer(script.steps[i]);
      });
      if (!is_plain) attempt([&](Script& script) { script.steps[i].throwing_copy /= 2; });
    }
    return best_->script != before;
  }

 private:
  template <class Edit>
  bool attempt(Edit edit) {
    if (!has_budget()) return false;
    Script script = best_->script;
    edit(script);
    const bool is_allowed = std::ranges::all_of(script.steps, [&](const Step& step) {
      return tested_->type_for(script).can(step.verb) &&
             (step.verb != Verb::EraseMultiples || step.argument > 0);
    });
    if (script == best_->script || !is_allowed || script.steps.empty()) return false;
    budget_ -= 1 + (static_cast<double>(script.steps.size()) / 100);
    std::optional<Failure> failure = play_all(*tested_, {&script, 1}, timeout_);
    if (!failure) return false;
    if (failure->is_hang) {
      budget_ -= 200 * timeout_;
      if (!best_->is_hang) return false;
    }
    *best_ = std::move(*failure);
    return true;
  }

  /// The table as given is the most convincing, and a constant hash the easiest to follow.
  void simplify_hash() {
    const bool may_be_hostile = best_->script.style > HashStyle::Mixed;
    if (attempt([](Script& script) { script.style.reset(); }) || !may_be_hostile) return;
    attempt([](Script& script) { script.style = HashStyle::Constant; });
  }

  static Step plainer(Step step) {
    if (step.inserts() && step.throwing_copy == 0) step.verb = Verb::Insert;
    if (step.erases()) step.verb = Verb::Erase;
    return step;
  }

  const TableUnderTest* tested_;
  Failure* best_;
  double timeout_;
  /// In runs of a short script. It is counted, not timed, so that one seed gives one witness.
  double budget_ = 2500;
};

}  // namespace

Failure shrink(TableUnderTest tested, const Failure& found) {
  const double timeout = tested.options.timeout;
  // A search for leaks is slow, and would lead away from another fault.
  tested.checks_leaks = found.is_leak;
  // Waiting out every hang would take minutes, so a short wait is tried first.
  const double hasty = found.is_hang ? std::min(timeout, 0.01) : timeout / 4;
  for (const double wait : {hasty, timeout}) {
    Failure shrunk = found;
    FailingScript failing(tested, shrunk, wait);
    steps::shrink(failing);
    if (std::optional<Failure> again = play_all(tested, {&shrunk.script, 1}, timeout))
      return *again;
  }
  Failure flaky = found;
  flaky.description += " (but not when the same steps ran again)";
  return flaky;
}

}  // namespace hashproof::laws
