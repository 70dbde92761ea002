#include "violation.hpp"

#include <fmt/core.h>

namespace hashproof {

std::string Violation::to_string() const {
  return fmt::format("I{} is broken{}: {}", invariant,
                     slot ? fmt::format(" at slot {}", *slot) : "", detail);
}

}  // namespace hashproof
