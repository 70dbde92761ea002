#pragma once

#include <cstddef>

#include "../integer.hpp"

// ln and exp to any number of binary places. Every step rounds up, so no result is too small.
namespace hashproof {

/// 2^places ln n, too large by less than 2 places bit_length(n). It is 0 at 1, and doubling n adds
/// exactly the result for 2. Requires: n >= 1 and places >= 32.
Integer ln_rounded_up(const Integer& n, std::size_t places);

/// 2^places e^x for x = numerator / denominator, too large by less than 4 (places + 4x) e^x.
/// Requires: x >= 0. Cost: at most places + 4x products.
Integer exp_rounded_up(const Integer& numerator, const Integer& denominator, std::size_t places);

}  // namespace hashproof
