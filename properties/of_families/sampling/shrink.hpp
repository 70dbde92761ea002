#pragma once

#include "trials.hpp"

namespace hashproof::sampling {

/// Earlier keys that do about as badly, as far as `allowance` of the work finds them.
Finding shrink(const Finding& finding, const Domain& space, Trials& trials, double allowance);

}  // namespace hashproof::sampling
