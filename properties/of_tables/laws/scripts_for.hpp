#pragma once

#include "script.hpp"

namespace hashproof::laws {

/// Why the law cannot or must not be tested on this table, or nothing.
std::optional<std::string> obstacle(Law law, const TableUnderTest& tested);

/// Its cases, the short ones first. Requires: no obstacle.
std::vector<Script> scripts_for(Law law, const TableUnderTest& tested);

}  // namespace hashproof::laws
