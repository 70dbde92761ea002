#pragma once

#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "../../document.hpp"

namespace hashproof::interface {

class Call;

/// A positional argument such as "FAMILY", or an option such as "-c,--bound".
struct Parameter {
  enum class Count : std::uint8_t { One, Optional, Repeated, Many };

  std::string names;
  /// What an option's value is called in the help. Empty for a flag and for a positional.
  std::string_view value;
  std::string help;
  /// One means that a positional is required; an option never is. A Repeated option takes one
  /// value each time, and Many takes all that follow.
  Count count = Count::One;
  /// Whether its value is a path that the command writes to.
  bool is_output = false;
  /// Whether giving it has the command run a user's code. Nothing else does.
  bool starts_process = false;

  bool is_positional() const { return !names.starts_with('-'); }
  bool is_flag() const { return !is_positional() && value.empty(); }
  /// As a Request and a Call know it: the last of its names, without dashes.
  std::string name() const {
    return names.substr(names.find_first_not_of('-', names.rfind(',') + 1));
  }
};

using Parameters = std::vector<Parameter>;

inline Parameter output_parameter(std::string names, std::string_view value, std::string help) {
  return {std::move(names), value, std::move(help), Parameter::Count::One, true};
}

inline Parameter process_parameter(Parameter parameter) {
  parameter.starts_process = true;
  return parameter;
}

Parameters joined(std::initializer_list<Parameters> groups);

struct Command {
  /// One word, or two for a command in a group, as in "perfect build".
  std::string_view name;
  std::string_view summary;
  Parameters parameters;
  /// Shown at the end of the help. Tests run each line that starts with "  hashproof".
  std::string examples;
  /// Throws InvalidInput, OutOfReach or Interrupted.
  Document (*run)(Call& call);

  /// For an argument too many, or with its dashes for an unknown option.
  text::Refusal unexpected(const std::string& word) const;
  /// The cause, with the help as its cure.
  text::Refusal misused(const text::Phrase& cause) const;
};

}  // namespace hashproof::interface
