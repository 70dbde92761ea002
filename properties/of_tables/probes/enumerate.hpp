#pragma once

#include "../../observer.hpp"
#include "setting.hpp"

namespace hashproof::probes {

/// Upper bounds, in the steps and bytes of Options.
struct Effort {
  double steps = 0;
  double bytes = 0;
};

/// None where the hashes cannot be listed.
std::optional<Effort> enumeration_effort(const Setting& setting);

/// Runs the real table under every assignment of hashes. Assignments that give tables of the same
/// shape are followed once, with their number as a weight. Requires: enumeration_effort().
Costs enumerate(const Setting& setting, Observer* observer = nullptr);

}  // namespace hashproof::probes
