#pragma once

#include "table_task.hpp"

namespace hashproof::homework {

/// The number of slips that explain a student's table. A slip gives one key another home, or
/// leaves out one operation, and all other keys follow the rules in the table that results.
/// What no slip explains counts as one slip for each key or tombstone that is out of place.
/// The search is greedy, and tries at most some thousand steps of the table.
std::size_t count_slips(const TableTask& task, const Picture& typed);

/// The slot of a key, and its place in the chain there.
std::optional<std::pair<std::size_t, std::size_t>> locate(const Picture& picture,
                                                          const std::string& key);

}  // namespace hashproof::homework
