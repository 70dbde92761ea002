#pragma once

#include "../../measure.hpp"
#include "one_function.hpp"

namespace hashproof::statistics {

/// Refuses buckets that are no power of two, whose bits are not even in a random function.
AvalancheReport avalanche(const OneFunction& function, const Keys& keys);

/// The bits of the longest key.
std::size_t input_bits(const Source& source);

}  // namespace hashproof::statistics
