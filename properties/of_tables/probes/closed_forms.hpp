#pragma once

#include "setting.hpp"

namespace hashproof::probes {

/// Fractions that would be longer than this are left to a simulation.
inline constexpr std::size_t most_fraction_bits = std::size_t{1} << 17;

/// The exact formulas, where the design has them. The tests compare each with enumerate().
Costs closed_forms(const Setting& setting);

}  // namespace hashproof::probes
