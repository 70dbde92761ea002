#include "shrink.hpp"

#include "../steps/sequences.hpp"

namespace hashproof::program {

std::optional<Witness> FailingDialogue::run(const Steps& candidate) {
  std::uint64_t digest = 0;
  for (const Step& step : candidate) {
    digest =
        scrambled(scrambled(digest + 1 + static_cast<std::uint64_t>(step.verb)) + step.argument);
  }
  if (candidate.empty() || !has_budget() || passed_.contains(digest)) return std::nullopt;
  --*attempts_;
  std::optional<Witness> found = (*attempt_)(candidate);
  if (!found) passed_.insert(digest);
  return found;
}

bool FailingDialogue::accept(const Steps& candidate) {
  std::optional<Witness> found = run(candidate);
  if (found) *best_ = std::move(*found);
  return found.has_value();
}

// After a cut the fault may strike another key, as when a different insert makes the table grow.
// So all keys are asked for at the end, and the one question that fails is kept.
bool FailingDialogue::accept_shorter(const Steps& candidate) {
  if (best_->fault.cause != Cause::WrongAnswer) return accept(candidate);
  std::optional<Witness> found = run(with_inspection(candidate));
  if (!found) return false;
  if (found->steps.size() < steps().size() && found->steps.size() <= candidate.size() + 1) {
    *best_ = std::move(*found);
    return true;
  }
  Steps asking = candidate;
  if (!asking.empty() && asking.back().only_asks()) asking.pop_back();
  asking.push_back(found->steps.back());
  return asking.size() < steps().size() && accept(asking);
}

}  // namespace hashproof::program
