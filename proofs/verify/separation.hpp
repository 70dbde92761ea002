#pragma once

#include "saved_family.hpp"

// Which sets of n keys no function is injective on, found by trying function after function.
namespace hashproof::verify {

struct Scan {
  std::optional<Indices> first_failure;
  std::uint64_t failures = 0;
  std::uint64_t sets = 0;
  /// False if the work or the memory ran out.
  bool is_complete = false;
};

/// Goes through the sets in order: to the end, or only to the first that fails. `expected_sets` are
/// about how many that will be. If those are beyond the audit's work, only a few are tried.
/// Requires: the family is counted, and has n keys or more.
Scan scan_sets(const Source& family, std::size_t n, bool counts_all, double expected_sets,
               Audit& audit);

/// The first function before `end` that is injective on all keys of `part`.
std::optional<Integer> first_separating(const Source& part, const Integer& end);

}  // namespace hashproof::verify
