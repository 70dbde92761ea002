#pragma once

#include <cstdint>
#include <optional>

#include "../options.hpp"
#include "setting.hpp"

namespace hashproof::probes {

inline constexpr std::uint64_t least_trials = 30;
inline constexpr std::uint64_t most_trials = 1'000'000;

/// Fills the real table under random hashes, then finds each key and some absent ones. Without
/// `trials`, it fills as many tables as take a fraction of a second. One seed gives one answer on
/// any number of threads. Throws OutOfReach.
/// Requires: not direct addressing; trials within the limits; offsets that threads can share.
Costs simulate(const Setting& setting, std::optional<std::uint64_t> trials, const Options& options);

/// The absent keys that are looked for in each table.
std::size_t misses_per_trial(const Setting& setting);

}  // namespace hashproof::probes
