#pragma once

#include <string>

#include "../families/error.hpp"
#include "../families/family.hpp"
#include "claim.hpp"
#include "options.hpp"
#include "report.hpp"

namespace hashproof {

/// Decides the claim, with h drawn uniformly from the family. Where no method that gives the exact
/// constant is within reach, it tries a proof. Without one, Strategy::Auto samples and gives
/// Refuted or Unrefuted, and the exact strategies give Undecided. Throws InvalidInput if the family
/// has fewer keys than the property needs, or if a function has no valid value at a key. The exact
/// methods name the first such key and function.
Report check(const Family& family, const Claim& claim, const Options& options = {});

/// The report's proof as numbered steps, or nothing if it has none.
std::string describe_proof(const Report& report);

}  // namespace hashproof
