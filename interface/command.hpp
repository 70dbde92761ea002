#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "arguments.hpp"
#include "output/console.hpp"

namespace hashproof::cli {

enum class Exit : std::uint8_t { Success = 0, Refuted = 1, BadInput = 2, Undecided = 3 };

/// A positional argument such as "FAMILY", or an option such as "-c,--bound".
/// Arguments knows it by its last name without dashes.
struct Parameter {
  enum class Count : std::uint8_t { One, Optional, Repeated, Many };

  std::string_view names;
  /// What an option's value is called in --help. Empty for a flag and for a positional.
  std::string_view value;
  std::string_view help;
  /// One means that a positional is required; an option never is. A Repeated option takes one
  /// value each time, and Many takes all that follow.
  Count count = Count::One;

  bool is_positional() const { return !names.starts_with('-'); }
};

using Parameters = std::vector<Parameter>;

struct Command {
  /// One word, or two for a command in a group, as in "perfect build".
  std::string_view name;
  std::string_view summary;
  Parameters parameters;
  /// Shown at the end of --help. A test runs each line that starts with "  hashproof".
  std::string examples;
  /// Throws InvalidInput or OutOfReach before it prints a result.
  Exit (*run)(const Arguments& arguments, Console& console);
};

}  // namespace hashproof::cli
