#pragma once

#include "schedule.hpp"

namespace hashproof::compile {

/// Lets a step write over a block that nothing will read again, so that the blocks in use stay in
/// the cache. Requires: each register is written by one step at most.
void share_registers(Schedule& schedule);

}  // namespace hashproof::compile
