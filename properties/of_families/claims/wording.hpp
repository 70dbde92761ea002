#pragma once

#include <string>
#include <vector>

#include "../../../families/family.hpp"
#include "../../../families/text/wording.hpp"
#include "../../report.hpp"

// The phrases that the command line and the matchers share.
namespace hashproof {

using text::texts;

/// "strongly universal", "3-independent".
std::string adjective(const Claim& claim);

/// The claim that the witness breaks, which from sampling may be a weaker one.
Claim witnessed(const Report& report, Claim claim);

/// "keys 0 and 128 collide under 128 of 256 functions". Requires: a witness.
std::string describe(const Report& report, const Family& family, const Claim& claim);

}  // namespace hashproof
