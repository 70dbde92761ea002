#pragma once

#include <vector>

#include "limits.hpp"
#include "probes.hpp"

namespace hashproof::probes {

/// A scheme's costs over the loads that it can take, for a picture.
struct Curve {
  struct Theory {
    double load;
    Limits limits;
  };

  std::vector<Theory> theory;
  /// Simulated, on a smaller table of the same proportions if the setting's is large.
  std::vector<Ranked> measured;
};

/// The loads reach at least that of the setting.
Curve curve_of(const Setting& setting, const Options& options);

}  // namespace hashproof::probes
