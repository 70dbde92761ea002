#pragma once

#include "../../options.hpp"
#include "../../report.hpp"
#include "../claims/event.hpp"

namespace hashproof::sampling {

/// The fresh functions that measure a witness are the first that Dice with this seed draws, so a
/// verifier can draw them again without repeating the search.
constexpr std::uint64_t draw_seed(std::uint64_t seed) { return ~seed; }

/// Reports carry this, and `verify` compares the figures of a search only if it is today's. Raise
/// it with any change to a result.
constexpr std::uint64_t current_version = 3;

/// Searches for keys that break the bound, shrinks the best, and only then measures it: exactly if
/// that is cheap, and otherwise once, on functions that the search never saw. Gives Refuted or
/// Unrefuted. Throws InvalidInput for a fault that it meets, or OutOfReach. It first tries keys
/// that differ by one of the `differences`, which come from where a proof stopped.
Report sample(const Source& source, const Event& event, const Rational& bound,
              const Options& options, const std::vector<Integer>& differences);

}  // namespace hashproof::sampling
