#pragma once

#include <atomic>

#include "script.hpp"

namespace hashproof::laws {

/// Where a run is. Another process may watch it.
struct Pulse {
  std::atomic<std::size_t> move = 0;
  /// Goes up with every call of the table.
  std::atomic<std::uint64_t> calls = 0;
};

/// Plays the script on two new tables and on a model, and says what first goes wrong. The pulse
/// is then at that move, or past the last if the destructors did it.
std::optional<std::string> play(const Candidate& candidate, const Script& script, Pulse& pulse);

}  // namespace hashproof::laws
