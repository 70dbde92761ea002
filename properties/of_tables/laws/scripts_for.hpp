#pragma once

#include "script.hpp"

namespace hashproof::laws {

/// Why the law cannot or must not be tested on this table, or nothing.
std::optional<std::string> obstacle(Law law, const TableUnderTest& tested);

/// Seconds of processor time after which a call is a hang. In Law::Large a fill that takes as long
/// ends early, so that a table which is slow but right still passes.
double timeout_for(Law law, const TableUnderTest& tested);

/// Its cases, the short ones first. Requires: no obstacle.
std::vector<Script> scripts_for(Law law, const TableUnderTest& tested);

}  // namespace hashproof::laws
