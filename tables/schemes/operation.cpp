#include "operation.hpp"

#include <array>

namespace hashproof::tables {

std::string Operation::to_string() const {
  return std::string(tables::to_string(kind)) + " " + std::to_string(argument);
}

std::string_view to_string(Operation::Kind kind) {
  return std::array{"insert", "erase", "find", "rehash"}[static_cast<std::size_t>(kind)];
}

std::string_view to_string(Result result) {
  constexpr std::array names = {"inserted", "present", "full", "found", "absent", "erased"};
  return names[static_cast<std::size_t>(result)];
}

}  // namespace hashproof::tables
