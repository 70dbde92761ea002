#pragma once

#include <optional>
#include <string>

#include "setting.hpp"

namespace hashproof::probes {

/// What a cost tends to as the table grows at a fixed load. For display only.
struct Limit {
  /// In the load a. With a cellar, also in b = m / all slots, x = a/b, the root L of
  /// e^-L + L = 1/b, d = x - L and K = 3 - 2/b + 2L.
  std::string formula;
  /// None where it grows without bound.
  std::optional<double> value;
  /// The formula is a model that fits well, and no theorem.
  bool is_approximate = false;
};

struct Limits {
  std::optional<Limit> successful = std::nullopt;
  std::optional<Limit> unsuccessful = std::nullopt;
  std::optional<Limit> false_positive = std::nullopt;
};

/// Keys over all slots. For a Bloom filter, over the bits of one array.
Rational load_of(const Setting& setting);

Limits limits_of(const Setting& setting);

}  // namespace hashproof::probes
