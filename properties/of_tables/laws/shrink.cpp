#include "shrink.hpp"

#include <algorithm>
#include <utility>

#include "../steps/shrink.hpp"

namespace hashproof::laws {
namespace {

bool has_series(const Steps& steps) { return std::ranges::any_of(steps, &Step::is_series); }

constexpr std::size_t short_enough = 24;

class FailingScript final : public steps::FailingCase {
 public:
  FailingScript(const TableUnderTest& tested, Failure& best, double timeout)
      : tested_(&tested), best_(&best), timeout_(timeout) {
    // Enough for some forty runs of a large fill.
    if (has_series(steps())) budget_ += 0.4 * static_cast<double>(length_of(steps()));
  }

  void shrink() {
    if (!has_series(steps())) return steps::shrink(*this);
    shrink_series();
    const Failure compact = *best_;
    if (!spell_out_series()) return;
    steps::shrink(*this);
    if (steps().size() > steps::few_steps * steps::few_steps) *best_ = compact;
  }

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
    for (std::size_t i = 0; i < steps().size() && steps().size() <= short_enough; ++i) {
      const bool is_plain = attempt([&](Script& script) {
        script.steps[i].throwing_copy = 0;
        script.steps[i] = plainer(script.steps[i]);
      });
      if (!is_plain) attempt([&](Script& script) { script.steps[i].throwing_copy /= 2; });
      if (i < steps().size() && steps()[i].verb == Verb::EraseRange) simplify_range(i);
    }
    return best_->script != before;
  }

 private:
  template <class Edit>
  bool attempt(Edit edit) {
    if (!has_budget()) return false;
    Script script = best_->script;
    edit(script);
    const bool is_allowed = std::ranges::all_of(
        script.steps, [&](const Step& step) { return tested_->allows(step, script); });
    if (script == best_->script || !is_allowed || script.steps.empty()) return false;
    budget_ -= 1 + (static_cast<double>(length_of(script.steps)) / 100);
    std::optional<Failure> failure = play_all(*tested_, {&script, 1}, timeout_);
    if (!failure) return false;
    if (failure->is_hang) {
      budget_ -= 200 * timeout_;
      if (!best_->is_hang) return false;
    }
    *best_ = std::move(*failure);
    return true;
  }

  /// An entry before the range or in it can go only if the range moves along.
  void simplify_range(std::size_t at) {
    for (std::size_t dropped = 0; dropped <= at; ++dropped) {
      for (const std::uint64_t shift : {1U, 0U}) {
        const bool is_simpler = attempt([&](Script& script) {
          Step& range = script.steps[at];
          if (range.argument < shift || range.second == 0) return;
          range.argument -= shift;
          --range.second;
          if (dropped < at)
            script.steps.erase(script.steps.begin() + static_cast<std::ptrdiff_t>(dropped));
        });
        if (is_simpler) return;
      }
    }
  }

  void shrink_series() {
    simplify_hash();
    for (std::size_t i = steps().size(); i > 0; --i) {
      if (i >= steps().size()) continue;
      attempt([&](Script& script) {
        script.steps.erase(script.steps.begin() + static_cast<std::ptrdiff_t>(i - 1));
      });
    }
    for (std::size_t i = 0; i < steps().size(); ++i) {
      steps::seek_least_count(steps()[i].argument, [&](std::uint64_t count) {
        if (i >= steps().size() || count >= steps()[i].argument) return true;
        return attempt([&](Script& script) { script.steps[i].argument = count; });
      });
    }
  }

  /// False if there are many keys and it seems to take all of them, so that only their number
  /// matters.
  bool spell_out_series() {
    Steps parts;
    for (const Step& step : steps()) {
      const Steps some = parts_of(step, best_->script, *tested_);
      parts.insert(parts.end(), some.begin(), some.end());
    }
    if (parts.size() > short_enough)
      parts.erase(parts.begin() + static_cast<std::ptrdiff_t>(parts.size() / 3));
    return accept(parts);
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

Failure shrink(TableUnderTest tested, Failure found, double timeout) {
  found.script.time_limit = 0;
  // A search for leaks is slow, and would lead away from another fault.
  tested.checks_leaks = found.is_leak;
  // Waiting out every hang would take minutes, so a short wait is tried first.
  const double least_wait = 0.01 + (static_cast<double>(length_of(found.script.steps)) / 5e5);
  const double hasty = found.is_hang ? std::min(timeout, least_wait) : timeout / 4;
  for (const double wait : {hasty, timeout}) {
    Failure shrunk = found;
    FailingScript(tested, shrunk, wait).shrink();
    if (std::optional<Failure> again = play_all(tested, {&shrunk.script, 1}, timeout))
      return *again;
  }
  found.description += " (but not when the same steps ran again)";
  return found;
}

}  // namespace hashproof::laws
