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
constexpr std::uint64_t current_version = 5;

/// Gives Refuted or Unrefuted. Its searches only propose. What they end at is counted exactly, or
/// else measured once on functions that no search saw, and that is the only chance of an error. The
/// `differences` between keys come from where a proof stopped, and are tried first. Throws
/// InvalidInput for a fault that it meets, or OutOfReach.
Report sample(const Source& source, const Event& event, const Rational& bound,
              const Options& options, const std::vector<Integer>& differences);

}  // namespace hashproof::sampling
