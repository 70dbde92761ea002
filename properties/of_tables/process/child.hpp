#pragma once

#include <sys/types.h>

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "process.hpp"

namespace hashproof::process {

/// A process under supervision. It ends with this object.
class Child {
 public:
  /// Runs a command under a warden, so that all that it starts ends with it. An empty folder is the
  /// current one. `input` is written as fast as the command takes it, and must outlive this.
  /// Throws InvalidInput if there is no such command.
  Child(std::vector<std::string> words, const std::filesystem::path& folder,
        std::string_view input);
  /// The same in the current folder, with an input that stays open for send().
  explicit Child(std::vector<std::string> words);
  /// Runs a function in a fork of this process, with both of its streams as the output. It has no
  /// warden, who would close its files and undo the signal handlers of a sanitizer.
  explicit Child(const std::function<void()>& work);
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  ~Child();

  /// `input` is written during listen(), in place of any that is left, and must last until then.
  void send(std::string_view input);
  /// Waits at most so long for something to happen, and returns any new output.
  /// Throws InvalidInput if the command could not start.
  std::string listen(double seconds);

  bool has_ended() const { return status_.has_value(); }
  /// As from waitpid(), once it has ended and all its output has been returned.
  std::optional<int> status() const { return is_drained_ ? status_ : std::nullopt; }
  /// The end of a command's standard error.
  const std::string& messages() const { return messages_; }

  // These are for a function.
  /// Ends it at once, unless it has ended.
  void kill();
  /// Returns its status once it has ended by itself.
  int wait();
  /// A busy machine stretches the clock on the wall, but not this one. Nothing outside Linux.
  std::optional<double> processor_seconds() const;
  /// The memory that it holds beyond what this process does. 0 where the system does not tell.
  long extra_bytes() const;

 private:
  bool has_warden() const { return input_.reader >= 0; }
  void reap(int options);
  void feed();
  void take_report();

  std::string name_;
  bool exists_ = false;
  std::string_view unwritten_;
  bool keeps_input_open_ = false;
  Pipe input_, output_, errors_, lifeline_, report_;
  /// Of the warden, if there is one.
  pid_t pid_ = -1;
  std::string messages_;
  std::optional<int> status_;
  bool is_drained_ = false;
};

}  // namespace hashproof::process
