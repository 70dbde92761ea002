#pragma once

#include "row_kernels.hpp"

// For the reason that vetting.hpp gives. These are apart, so that a small check need not vet them.
namespace hashproof::kernels {

struct RowKernels {
  decltype(&kernels::narrow_codes) narrow_codes = kernels::narrow_codes;
  decltype(&kernels::mark_buckets) mark_buckets = kernels::mark_buckets;
  decltype(&kernels::add_own_rows) add_own_rows = kernels::add_own_rows;
  decltype(&kernels::add_listed_rows) add_listed_rows = kernels::add_listed_rows;

  bool operator==(const RowKernels&) const = default;
};

/// The same work without Highway.
extern const RowKernels plain_row_loops;

/// The candidate if it agrees with the plain loops on a few rows, and otherwise those.
RowKernels vetted_rows(const RowKernels& candidate);

/// The vector kernels, vetted once in a process.
const RowKernels& trusted_rows();

}  // namespace hashproof::kernels
