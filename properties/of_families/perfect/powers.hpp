#pragma once

#include <cstdint>

#include "../../../families/integer.hpp"

// Logarithms and powers that are far too long to write out, in integer arithmetic.
namespace hashproof::perfect {

/// The least t with base^t >= value. Requires: base >= 2.
std::uint64_t ceil_log(const Integer& value, const Integer& base);

/// The least t with count * (part / whole)^t < 1, exactly.
/// Requires: count >= 1 and 0 <= part < whole. Cost: about log t products of 2 log t bits.
Integer steps_below_one(const Integer& count, const Integer& part, const Integer& whole);

/// factor * ln(value) * e^(numerator / denominator), rounded up. Every step rounds up too, so the
/// result is never too small, and is one too large only within 2^-40 of a whole number.
/// Requires: all are positive.
Integer ceil_log_times_exp(const Integer& factor, const Integer& value, const Integer& numerator,
                           const Integer& denominator);

}  // namespace hashproof::perfect
