#pragma once

#include <sys/types.h>

#include <optional>
#include <string>
#include <string_view>

#include "process.hpp"
#include "program.hpp"

namespace hashproof::program {

/// A running command. It ends with this object, and so does all that it started.
class Child {
 public:
  /// `input` is written as fast as the command takes it, and must outlive this.
  /// Throws InvalidInput if there is no such command.
  Child(const Program& program, std::string_view input);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  /// Waits at most so long for something to happen, and returns any new standard output.
  /// Throws InvalidInput if the command could not start.
  std::string listen(double seconds);

  /// As from waitpid(), once the command has ended and all its output has been returned.
  std::optional<int> status() const { return is_drained_ ? status_ : std::nullopt; }
  /// The end of its standard error.
  const std::string& messages() const { return messages_; }

 private:
  void feed();
  void take_report();

  std::string name_;
  bool exists_ = false;
  std::string_view unwritten_;
  Pipe input_, output_, errors_, lifeline_, report_;
  pid_t warden_ = -1;
  std::string messages_;
  std::optional<int> status_;
  bool is_drained_ = false;
};

}  // namespace hashproof::program
