#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "../../run.hpp"
#include "command.hpp"

namespace hashproof::interface {

/// A request, matched to the parameters of its command. The readers take a parameter's name(), and
/// refuse a bad value with a message that repeats it.
class Call {
 public:
  /// Refuses what the command does not take, and a missing argument. All three must outlive this.
  Call(const Command& command, const Request& request, FrontEnd& front_end);

  const Command& command() const { return *command_; }
  const std::string& command_line() const { return request_->command_line; }
  FrontEnd& front_end() const { return *front_end_; }
  const text::Files& files() const { return front_end_->files(); }
  /// Since the call began.
  double seconds() const;

  bool has(const std::string& name) const { return values_.contains(name); }
  std::vector<std::string> all(const std::string& name) const;
  std::optional<std::string> find(const std::string& name) const;
  /// Requires: has(name).
  const std::string& text(const std::string& name) const { return values_.at(name).front(); }

  /// A whole number of `least` or more, which may be written as an expression such as 2^64.
  std::optional<Integer> integer(const std::string& name, const Integer& least) const;
  std::optional<std::uint64_t> number(const std::string& name, std::uint64_t least,
                                      std::uint64_t most = UINT64_MAX) const;

  /// The position of the value among the choices, or `otherwise` if the option was not given.
  std::size_t choice(const std::string& name, const std::vector<std::string>& choices,
                     std::size_t otherwise = 0) const;

  /// "-k cannot be 'VALUE'", and the cure.
  text::Refusal bad_value(const std::string& name, const text::Phrase& cure) const;

  /// The file at a path, as text::decode() gives it. Passes its warnings on.
  std::string read_text(const std::string& path);

  void warn(const std::vector<std::string>& warnings);
  const std::vector<std::string>& warnings() const { return warnings_; }

  /// Draws the page if the request asks for it. The result stands even if that fails.
  Page page(const std::function<Page()>& draw);

 private:
  void take_arguments();
  void take_option(const std::string& name, const std::vector<std::string>& values);

  const Command* command_;
  const Request* request_;
  FrontEnd* front_end_;
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
  std::map<std::string, std::vector<std::string>> values_;
  std::vector<std::string> warnings_;
};

}  // namespace hashproof::interface
