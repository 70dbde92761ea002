#pragma once

#include <functional>
#include <set>

#include "../steps/shrink.hpp"
#include "program.hpp"

namespace hashproof::program {

/// The witness that these steps give, cut after its fault, or nothing if they pass.
using Attempt = std::function<std::optional<Witness>(const Steps& steps)>;

/// A witness, for the shrinker. Each attempt starts a process, so none is made twice, and they stop
/// when `attempts` is down to 0.
class FailingDialogue final : public steps::FailingCase {
 public:
  /// All three must outlive it. The witness is replaced by each simpler one.
  FailingDialogue(Witness& best, const Attempt& attempt, std::size_t& attempts)
      : best_(&best), attempt_(&attempt), attempts_(&attempts) {}

  const Steps& steps() const override { return best_->steps; }
  bool accept(const Steps& candidate) override;
  bool accept_shorter(const Steps& candidate) override;
  bool has_budget() const override { return *attempts_ > 0; }
  /// A program that buffers its output loses the answers before a crash or a hang.
  bool may_fail_sooner() const override { return best_->fault.step + 1 < steps().size(); }

 private:
  std::optional<Witness> run(const Steps& candidate);

  Witness* best_;
  const Attempt* attempt_;
  std::size_t* attempts_;
  /// Digests of the sequences that passed.
  std::set<std::uint64_t> passed_;
};

}  // namespace hashproof::program
