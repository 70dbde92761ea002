#pragma once

#include "bit_kernels.hpp"

// Users build with their own compiler and Highway, for instruction sets that our tests may never
// have met. So vector code must first agree with plain loops on the machine that runs it.
namespace hashproof::kernels {

struct BitKernels {
  decltype(&kernels::pack_planes) pack_planes = kernels::pack_planes;
  decltype(&kernels::pack_indicators) pack_indicators = kernels::pack_indicators;
  decltype(&kernels::count_differences) count_differences = kernels::count_differences;
  decltype(&kernels::count_overlaps) count_overlaps = kernels::count_overlaps;

  bool operator==(const BitKernels&) const = default;
};

/// The same work without Highway.
extern const BitKernels plain_loops;

/// The candidate if it agrees with the plain loops on a few blocks, and otherwise those.
BitKernels vetted(const BitKernels& candidate);

/// The vector kernels, vetted once in a process.
const BitKernels& trusted();

}  // namespace hashproof::kernels
