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

/// Plays the scripts up to the first that fails: in one child process, unless the options forbid
/// it. A call of the table that takes `timeout` seconds of processor time is a hang.
/// `printed` gets the start of the child's output, also if all pass.
std::optional<Failure> play_all(const TableUnderTest& tested, std::span<const Script> scripts,
                                double timeout, std::string* printed = nullptr);

/// Whether LeakSanitizer is there, and finds nothing in a child that has run no table.
bool can_blame_leaks();

}  // namespace hashproof::laws
