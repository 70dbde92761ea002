#pragma once

#include <optional>
#include <string>
#include <vector>

#include "../enumerate/enumerate.hpp"

// If a map of the keys permutes the family, a set of keys and its image have the same counts. So
// the first worst set starts with the first key of an orbit: any other could be mapped to an
// earlier set. Only those sets are counted, and the constant and witness are those of a full
// enumeration.
namespace hashproof::symmetry {

struct Symmetry {
  /// The maps that were verified.
  std::vector<std::string> maps;
  /// With the first key of each orbit as its leaders.
  Enumeration enumeration;
};

/// Tries the candidate maps while that costs less than it could save, or with `is_eager` all of
/// them. Nothing if none permutes the family.
std::optional<Symmetry> find_symmetry(const Source& source, const Event& event,
                                      const Options& options, bool is_eager = false);

}  // namespace hashproof::symmetry
