#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "../../../families/sources/source.hpp"

namespace hashproof::symmetry {

/// A guess at a map of the keys that permutes the family. Nothing about it is trusted.
struct KeyMap {
  /// "multiply the key by 3".
  std::string description;
  /// On indices of keys.
  std::function<std::uint64_t(std::uint64_t)> apply;
};

/// Adding a constant, multiplying by a unit, xoring a constant, and permuting or mixing the entries
/// of a vector or the bits of a number. Requires: fewer than 2^32 keys.
std::vector<KeyMap> candidate_maps(const Source& source);

}  // namespace hashproof::symmetry
