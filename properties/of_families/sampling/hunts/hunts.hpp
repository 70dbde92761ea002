#pragma once

#include "../proposals.hpp"
#include "hunt.hpp"

// The searches for faults that trials of small pools cannot see. They need only values.
namespace hashproof::sampling {

// These give pairs to Hunt::consider().

/// Solves for a difference that vanishes, where values are linear in the key or nearly so.
void hunt_linear(Hunt& hunt);
/// Changes each position of a key of each length.
void hunt_lengths(Hunt& hunt);
/// Spreads each constant of the formula over consecutive entries, at each position.
void hunt_constants(Hunt& hunt);
/// Finds the keys that collide under one function among some hundred thousand.
void hunt_birthdays(Hunt& hunt);

// These give a report once they have reason to expect a refutation.

/// Pools the collisions of all pairs of random keys.
std::optional<Report> hunt_mean(Hunt& hunt);
/// Looks for a sum or an xor of values that is too often the same.
std::optional<Report> hunt_relations(Hunt& hunt);
/// Where the claim allows an outcome under only a few functions, looks for one more among those
/// with parameters at the ends of their ranges.
std::optional<Report> hunt_range_ends(Hunt& hunt, const std::vector<Pool>& pools);

}  // namespace hashproof::sampling
