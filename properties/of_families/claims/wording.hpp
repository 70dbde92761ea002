#pragma once

#include <optional>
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

/// "keys 0 and 128 collide under 128 of 256 functions". Strings of bytes follow on lines of their
/// own. Requires: a witness.
std::string describe(const Report& report, const Family& family, const Claim& claim);

/// "that is a probability of 1/2, and the claim allows 1/8", after any argument that leads there.
std::string reasoning(const Report& report, const Family& family, const Claim& claim);

/// "c is above 1 by about 2^-16344 or more", if a certain c_at_least breaks the claim in too many
/// digits to read, and else nothing.
std::optional<std::string> excess_in_short(const Sample& sample, const Claim& claim);

/// Why c_at_least cannot be wrong, or nothing if it can.
std::string certainty(const Sample& sample);

/// "could see 2^-12; the claim is 2^-63", and lines on what that leaves open.
std::string what_a_sample_sees(const Sample& sample, const Family& family, const Claim& claim);

}  // namespace hashproof
