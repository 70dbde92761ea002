#pragma once

#include <span>

#include "script.hpp"

namespace hashproof::laws {

struct Failure {
  /// It ends with the step that fails, unless the destructors do.
  Script script;
  std::size_t scripts_passed = 0;
  bool is_in_destructors = false;
  std::string description;
  std::string output = {};
  bool is_hang = false;
  bool is_leak = false;
};

/// What else a run showed, also if all scripts pass.
struct Remarks {
  /// The start of the child's output.
  std::string printed;
  /// As in Heartbeat.
  std::size_t steps_left_out = 0;
  std::size_t keys_at_limit = 0;
};

/// Plays the scripts up to the first that fails: in one child process, unless the options forbid
/// it. A call of the table that takes `timeout` seconds of processor time is a hang.
std::optional<Failure> play_all(const TableUnderTest& tested, std::span<const Script> scripts,
                                double timeout, Remarks* remarks = nullptr);

/// Whether LeakSanitizer is there, and finds nothing in a child that has run no table.
bool can_blame_leaks();

}  // namespace hashproof::laws
