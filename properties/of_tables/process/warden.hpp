#pragma once

// A process that is killed cannot clean up after itself. So each command runs under a warden: a
// fork of this process in a session of its own, which ends the command and all that it started as
// soon as the lifeline, a pipe from this process, closes.
namespace hashproof::process {

/// What the warden writes, once, to its report pipe.
struct Ending {
  /// The errno with which the command could not start, or 0.
  int start_error = 0;
  /// From waitpid().
  int status = 0;
};

/// All is prepared before the fork, since a fork of a process with threads may not allocate.
struct Orders {
  const char* path;
  char* const* words;
  /// Empty for the current one.
  const char* folder;
  /// The command's three streams, then the warden's own pipes.
  int input, output, errors, lifeline, report;
};

/// Call it in a new fork that has every signal blocked.
[[noreturn]] void be_warden(const Orders& orders);

}  // namespace hashproof::process
