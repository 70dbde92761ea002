#pragma once

#include "../../properties/of_families/claims/event.hpp"
#include "../../properties/run/worst.hpp"

namespace hashproof::testing {

/// The twin of all engines: every set of keys under every function, with a map of the outcomes.
Worst plain_worst(const Source& source, const Event& event);

/// "5 at 0, 3: 1, 1", so that a difference is readable.
std::string shown(const Worst& worst);

}  // namespace hashproof::testing
