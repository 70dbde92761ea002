#include "work.hpp"

#include <fmt/core.h>

#include "../error.hpp"
#include "../integer.hpp"

namespace hashproof::formula {

void Work::exceed(std::uint64_t operations) const {
  throw OutOfReach(
      fmt::format("evaluating the formula once takes {} operations or more, past the limit of {}",
                  (Integer(spent_) + operations).to_string(), limit_));
}

}  // namespace hashproof::formula
