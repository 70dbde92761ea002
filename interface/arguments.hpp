#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "../families/integer.hpp"
#include "../families/text/diagnostic.hpp"
#include "../properties/observer.hpp"

namespace hashproof {
class Team;
}

namespace hashproof::cli {

/// What the user gave, by the last name of each parameter without dashes.
/// The readers refuse a bad value with a message that repeats it.
class Arguments {
 public:
  void set(const std::string& name, std::vector<std::string> values) {
    values_[name] = std::move(values);
  }

  bool has(const std::string& name) const { return values_.contains(name); }
  const std::map<std::string, std::vector<std::string>>& values() const { return values_; }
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
  text::Refusal bad_value(const std::string& name, const std::string& cure) const;

  /// The command as a shell would take it, without the options that only say where results go.
  std::string command_line;
  /// Shows the user progress, and hears their Ctrl-C. read_options() passes it on.
  Observer* observer = nullptr;
  /// The ranks that mpirun started, if it did.
  Team* team = nullptr;

 private:
  std::map<std::string, std::vector<std::string>> values_;
};

}  // namespace hashproof::cli
