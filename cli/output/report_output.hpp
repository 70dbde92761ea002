#pragma once

#include "../../families/family.hpp"
#include "../../properties/claim.hpp"
#include "console.hpp"

namespace hashproof::cli {

/// "strongly universal", "3-independent".
std::string adjective(const Claim& claim);

/// The claim that the witness breaks, which from sampling may be a weaker one.
Claim witnessed(const Report& report, Claim claim);

/// "keys 0 and 128 collide under 128 of 256 functions". Requires: a witness.
std::string describe(const Report& report, const Family& family, const Claim& claim);

void print_report(const Report& report, const Family& family, const Claim& claim, Console& console);

/// The fields property and, where it matters, k.
void add_property(const Claim& claim, Json& object);

/// The fields from method to reason.
void add_findings(const Report& report, Json& object);

/// The fields of a report up to the verdict.
Json start_report(const Claim& claim, Verdict verdict);

}  // namespace hashproof::cli
