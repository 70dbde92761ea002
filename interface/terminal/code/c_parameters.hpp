#pragma once

#include <optional>
#include <string>

namespace hashproof::interface {

/// The definition of HASHPROOF_PARAMETERS for harness.c, from the message in which GCC or Clang
/// spells the function's type. Nothing if there is none. Refuses a type that cannot be served.
std::optional<std::string> c_parameters(const std::string& name, const std::string& messages);

}  // namespace hashproof::interface
