#pragma once

#include <cstdint>
#include <optional>

#include "../../options.hpp"
#include "setting.hpp"

namespace hashproof::probes {

inline constexpr std::uint64_t least_trials = 30;
inline constexpr std::uint64_t most_trials = 1'000'000;

enum class Hits : std::uint8_t {
  Inferred,  // where no later insert changes the cost of a key, it is taken from the key's insert
  Searched,  // every key is searched for in the full table: the plain twin
};

/// Fills the real table under random hashes, then finds each key and some absent ones. Without
/// `trials`, it fills as many tables as take a fraction of a second. One seed gives one answer on
/// any number of threads. Throws OutOfReach.
/// Requires: not direct addressing; trials within the limits; offsets that threads can share.
Costs simulate(const Setting& setting, std::optional<std::uint64_t> trials, const Options& options,
               Hits hits = Hits::Inferred);

/// The threads for so many steps, if each holds a table and further bytes. Throws OutOfReach if the
/// memory allows none.
std::size_t threads_for_tables(const Setting& setting, std::size_t further_bytes, double steps,
                               const Options& options);

/// The absent keys that are looked for in each table.
std::size_t misses_per_trial(const Setting& setting);

}  // namespace hashproof::probes
