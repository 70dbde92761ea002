#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace hashproof {

struct Builtin {
  std::string_view name;
  /// The constants that the user gives, separated by spaces.
  std::string_view constants;
  std::string_view summary;
  std::string_view definition;
  /// A constant that the theory takes to be prime, if any.
  std::string_view prime = {};

  std::vector<std::string> constant_names() const;
};

std::span<const Builtin> builtins();

}  // namespace hashproof
