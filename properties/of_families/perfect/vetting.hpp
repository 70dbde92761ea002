#pragma once

#include "pair_kernel.hpp"

// For the reason that kernels/vetting.hpp gives.
namespace hashproof::perfect {

using PairKernel = decltype(&first_unsettled);

/// The same work without Highway.
std::size_t first_unsettled_plainly(const Planes& planes, const std::uint64_t* alive,
                                    std::size_t begin, std::size_t end);

/// The candidate if it agrees with the plain loop on a few sets of planes, and otherwise that.
PairKernel vetted(PairKernel candidate);

/// The vector kernel, vetted once in a process.
PairKernel trusted_pair_kernel();

}  // namespace hashproof::perfect
