#pragma once

#include <cstdint>
#include <optional>

#include "../../../families/sources/source.hpp"

namespace hashproof::sampling {

/// The random keys whose collisions a report pools. They have the lengths of one key, and may
/// repeat. Reports name them only by their seed and number, so what is drawn must never change.
class PooledKeys {
 public:
  PooledKeys(const Source& source, formula::Value like, std::uint64_t draw_seed);

  /// Nothing if a filter rejects what was drawn.
  std::optional<formula::Value> at(std::uint64_t index) const;

 private:
  const Source* source_;
  formula::Domain space_;
  formula::Value like_;
  std::uint64_t seed_;
  bool is_filtered_;
};

}  // namespace hashproof::sampling
