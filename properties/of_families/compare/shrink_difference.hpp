#pragma once

#include "comparison.hpp"

namespace hashproof::compare {

/// A difference at a case with fewer numbers, or with earlier numbers nearer to 0.
Difference shrink_difference(const Comparison& comparison, Difference difference);

}  // namespace hashproof::compare
