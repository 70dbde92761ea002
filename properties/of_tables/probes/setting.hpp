#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "../../../families/rational.hpp"
#include "../../../tables/results.hpp"
#include "../../../tables/schemes/design.hpp"

namespace hashproof::probes {

/// n keys, offered to a table of m addressable slots. Their hashes are independent and uniform,
/// unless a family is given beside it.
struct Setting {
  tables::Design design;
  std::size_t m = 1;
  std::size_t n = 1;
  bool empty_chain_is_free = false;

  std::size_t total_slots() const { return design.total_slots(m); }
  std::size_t cost_of(const tables::Search& search) const {
    return empty_chain_is_free && search.ended_empty ? 0 : search.tests;
  }
};

enum class Source : std::uint8_t {
  Enumeration,  // the real table under every assignment of hashes, or every function of a family
  ClosedForm,   // an exact formula
  Simulation,   // the real table under random hashes
};

struct Figure {
  /// For a simulation, the mean of the sample.
  Rational value;
  Source source = Source::Enumeration;
  /// Half the width of a simulation's 99% confidence interval.
  double margin = 0;
};

/// Expected values. A method leaves out what it does not know.
struct Costs {
  /// The tests of all stored keys over their number, both in the mean.
  std::optional<Figure> successful = std::nullopt;
  std::optional<Figure> unsuccessful = std::nullopt;
  /// The keys that the table answered with Full. Left out where that was never seen.
  std::optional<Figure> refused = std::nullopt;
  /// The chance that a Bloom filter finds an absent key.
  std::optional<Figure> false_positive = std::nullopt;
  /// The number of simulated tables.
  std::uint64_t trials = 0;
};

}  // namespace hashproof::probes
