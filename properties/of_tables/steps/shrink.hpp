#pragma once

#include <functional>

#include "step.hpp"

// The one shrinker of sequences. Each candidate is simpler than the sequence that it comes from,
// so shrinking ends: it is shorter, or else has fewer keys, a smaller largest key, or a smaller
// argument in the first step that differs.
namespace hashproof::steps {

/// A sequence that fails, and a tester's way to try others in its place.
class FailingCase {
 public:
  virtual ~FailingCase() = default;

  /// The simplest so far.
  virtual const Steps& steps() const = 0;
  /// Runs the candidate, which may be empty. If it fails, it becomes steps(), perhaps cut after the
  /// step that fails.
  virtual bool accept(const Steps& candidate) = 0;
  /// The same for a shorter one. A tester may adopt any sequence that is shorter than steps().
  virtual bool accept_shorter(const Steps& candidate) { return accept(candidate); }

  /// False once the tester has spent all the runs that it may.
  virtual bool has_budget() const { return true; }
  /// Whether runs cost so little that each of many keys can be lowered on its own.
  virtual bool is_cheap() const { return false; }
  virtual bool allows_key(std::uint64_t /*key*/) const { return true; }
  /// If it is negative, keys have a sign, and the nearer to 0 a negative one is the smaller.
  virtual std::int64_t least_key() const { return 0; }
  /// False if the last step is known to be the first that fails.
  virtual bool may_fail_sooner() const { return true; }
  /// Simplifies what only this tester has, such as the hash. True if anything changed.
  virtual bool simplify_setting() { return false; }
};

/// Up to this length, ways to shrink that cost its square are worth their runs.
inline constexpr std::size_t few_steps = 14;

/// From this length on, runs are so dear that a fault which needs most of its keys is not cut
/// further.
inline constexpr std::size_t many_steps = 10'000;

/// Fewer steps, by dropping keys and runs of steps, and by merging keys.
void shorten(FailingCase& failing);

/// Smaller keys and counts.
void simplify_arguments(FailingCase& failing);

/// Both, and the setting, until nothing changes.
void shrink(FailingCase& failing);

/// Calls `fails` with counts below one that fails, until it has met the least that does. The limits
/// of tables are often powers of two, so it tries those before a search by halves.
void seek_least_count(std::uint64_t failing, const std::function<bool(std::uint64_t)>& fails);

/// A few numbers below `value`, ascending: the smallest, `hint`, and those of a search by halves.
std::vector<std::uint64_t> smaller_numbers(std::uint64_t value, std::uint64_t hint = 0);

}  // namespace hashproof::steps
