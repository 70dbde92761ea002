#pragma once

#include "hunt.hpp"

namespace hashproof::sampling {

/// Pairs that collide under all these functions if the values are linear in the key, on its bits or
/// modulo the buckets.
std::vector<Keys> keys_that_agree(Hunt& hunt, const Keys& functions);

}  // namespace hashproof::sampling
