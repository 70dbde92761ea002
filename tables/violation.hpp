#pragma once

#include <cstddef>
#include <optional>
#include <string>

namespace hashproof {

/// What an audit found wrong with a table.
struct Violation {
  /// The n of In, as the table's header and the manual number its invariants.
  int invariant = 0;
  std::optional<std::size_t> slot;
  std::string detail;

  /// "I2 is broken at slot 5: detail".
  std::string to_string() const;
};

}  // namespace hashproof
