#pragma once

#include <cstdint>
#include <optional>

#include "../../options.hpp"
#include "comparison.hpp"

namespace hashproof::compare {

/// Raise it with any change to what the search tries.
inline constexpr std::uint64_t search_version = 1;

struct SearchEnd {
  std::optional<Difference> difference;
  /// With repeats.
  std::uint64_t tried = 0;
};

/// Tries the ends of the sets, patterns of bits, and cases that bring parts of the formula to
/// multiples of its moduli and to the carries of words. It spends about the options' sample_work.
SearchEnd search_for_difference(const Comparison& comparison, const Options& options);

}  // namespace hashproof::compare
