#pragma once

#include "key_shape.hpp"

// The differences between keys that are worth trying.
namespace hashproof::sampling {

/// Positive differences below `size` that often matter: powers of two, the `numbers` of the formula
/// with their multiples and divisors, small numbers, and small odd multiples of powers of two.
Numbers notable_offsets(const Integer& size, const Numbers& numbers);

/// Each number that is no power of two, over each of its prime factors below 2^20, or over another
/// of the numbers. Largest first.
Numbers large_divisors(const Numbers& numbers);

}  // namespace hashproof::sampling
