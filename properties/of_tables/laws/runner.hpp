#pragma once

#include <atomic>

#include "script.hpp"

namespace hashproof::laws {

/// Where a run is, and that it goes on. Another process may watch it.
struct Heartbeat {
  std::atomic<std::size_t> step = 0;
  /// Within a Fill or Drain, the keys that it has reached.
  std::atomic<std::size_t> keys = 0;
  /// Goes up with every call of the table.
  std::atomic<std::uint64_t> calls = 0;
  /// Of the scripts that their time limits ended: the steps left out, and the keys that the table
  /// held in the last.
  std::atomic<std::size_t> steps_left_out = 0;
  std::atomic<std::size_t> keys_at_limit = 0;
};

/// Plays the script on two new tables and on a model, and says what first goes wrong. The heartbeat
/// is then at that step, or past the last if the destructors did it.
std::optional<std::string> play(const TableUnderTest& tested, const Script& script,
                                Heartbeat& heartbeat);

}  // namespace hashproof::laws
