#include "results.hpp"

#include "../families/error.hpp"

namespace hashproof::tables::detail {

std::optional<Violation> broken(int invariant, std::size_t slot, const char* detail) {
  return Violation{invariant, slot == nowhere ? std::nullopt : std::optional(slot), detail};
}

void require(bool condition, const char* message) {
  if (!condition) throw InvalidInput(message);
}

}  // namespace hashproof::tables::detail
