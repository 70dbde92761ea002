#pragma once

#include <cstdint>
#include <vector>

#include "setting.hpp"

namespace hashproof::probes {

/// The totals of some tables.
struct Tally {
  std::uint64_t hit_tests = 0;
  std::uint64_t stored = 0;
  std::uint64_t refused = 0;
  std::uint64_t miss_tests = 0;
  std::uint64_t misses = 0;
  std::uint64_t false_positives = 0;
  std::uint64_t tables = 0;
};

/// The means that the tallies give. For a simulation, these must be independent, and at least 30.
Costs costs_from(const std::vector<Tally>& tallies, Source source, tables::Scheme scheme);

}  // namespace hashproof::probes
