#pragma once

#include "../../families/family.hpp"
#include "../../properties/of_families/claims/wording.hpp"
#include "console.hpp"

namespace hashproof::cli {

void print_report(const Report& report, const Family& family, const Claim& claim, Console& console);

/// The fields property and, where it matters, k.
void add_property(const Claim& claim, Json& object);

/// The fields from method to reason.
void add_findings(const Report& report, Json& object);

/// The fields of a report up to the verdict.
Json start_report(const Claim& claim, Verdict verdict);

}  // namespace hashproof::cli
