#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

// What it takes to watch a child process.
namespace hashproof::process {

class Stopwatch {
 public:
  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

/// An end that is not open is -1.
class Pipe {
 public:
  Pipe() = default;
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  ~Pipe();

  void open();
  void close_reader();
  void close_writer();
  /// Requires: a read would not block. Closes the reader at the end of the data.
  std::string take();

  int reader = -1;
  int writer = -1;
};

/// Zeroed memory that a fork shares with this process, until the last copy of the pointer goes.
std::shared_ptr<void> shared_memory(std::size_t bytes);

/// False also where the system does not tell.
bool has_one_thread();

/// For a new child: it writes no core file, and on Linux it dies with its parent.
void leave_no_trace();

/// "died of signal 11 (Segmentation fault)" or "ended with status 1", for a status of waitpid().
std::string ending_text(int status);

/// Whatever bytes a process wrote, as text that is safe to show.
std::string as_text(std::string_view bytes);

enum class Keep : std::uint8_t { First, Last };

/// The same, cut to a dozen short lines.
std::string some_lines(std::string_view bytes, Keep keep);

}  // namespace hashproof::process
