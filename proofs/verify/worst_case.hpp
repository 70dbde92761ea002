#pragma once

#include "definition.hpp"
#include "saved_family.hpp"

// Every set of keys under every function, with no shortcut.
namespace hashproof::verify {

struct WorstCase {
  Indices keys;
  Outcome outcome;
  std::int64_t count = -1;
};

struct Effort {
  double steps = 0;
  double bytes = 0;
};

/// For the family's first `keys` keys. Requires: its functions are counted.
Effort worst_case_effort(const Source& family, const Definition& definition, double keys);

/// The most frequent outcome among those keys. A tie goes to the earlier keys, then to the smaller
/// outcome. Requires: there are enough keys, and the effort is bearable.
WorstCase worst_case(const Source& family, const Definition& definition, std::size_t keys,
                     const Options& options);

}  // namespace hashproof::verify
