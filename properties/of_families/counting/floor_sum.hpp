#pragma once

#include "../../../families/integer.hpp"

namespace hashproof::counting {

/// The sum of floor((slope * t + offset) / divisor) over 0 <= t < count.
/// Requires: count >= 0 and divisor >= 1. Cost: that of Euclid's algorithm on slope and divisor.
Integer floor_sum(const Integer& count, const Integer& divisor, const Integer& slope,
                  const Integer& offset);

}  // namespace hashproof::counting
