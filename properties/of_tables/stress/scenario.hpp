#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "../../../tables/schemes/numbered_hash.hpp"
#include "../steps/step.hpp"

namespace hashproof::stress {

using steps::Step;
using steps::Steps;
using steps::Verb;

/// One case as plain data: all that is needed to replay it.
struct Scenario {
  std::size_t slots = 1;
  /// By key. The keys are the numbers below its size.
  std::vector<tables::KeyHash> hashes;
  Steps operations;

  friend bool operator==(const Scenario& a, const Scenario& b) = default;
};

/// The scenarios that a subject can take.
struct Shape {
  /// Of the table at the start and after a rehash.
  std::size_t least_slots = 1;
  std::size_t most_slots = 64;
  bool power_of_two = false;
  /// Direct addressing: each key is its own hash, and below the number of slots.
  bool keys_are_slots = false;
  /// False for a filter, which neither erases nor rehashes.
  bool forgets = true;
  /// The size of the pool of keys. It varies unless it is given.
  std::optional<std::size_t> keys = std::nullopt;

  /// With so many slots and keys in every scenario, if they are given.
  static Shape of(const tables::Design& design, std::optional<std::size_t> slots = std::nullopt,
                  std::optional<std::size_t> keys = std::nullopt);
  /// An estimate for one scenario, in the steps of Options::max_work.
  double work() const;
  bool admits(const Scenario& scenario) const;
};

/// Few keys, a hostile hash, and phases that fill, drain and churn. `size` runs from 0 to 100.
Scenario random_scenario(const Shape& shape, std::uint64_t seed, int size);

}  // namespace hashproof::stress
