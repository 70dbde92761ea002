#include "work.hpp"

#include <fmt/core.h>

#include "../integer.hpp"
#include "../numbers/decimal.hpp"

namespace hashproof::formula {

void Work::exceed(std::uint64_t operations) const {
  throw OutOfReach(
      fmt::format("evaluating the formula once takes {} operations or more, past the limit of {}",
                  (Integer(spent_) + operations).to_string(), limit_));
}

void Allowance::spend(double steps) {
  if (outer_) outer_->spend(steps);
  const std::uint64_t spent = spent_ += static_cast<std::uint64_t>(steps);
  if (static_cast<double>(spent) <= steps_) return;
  throw Overrun(fmt::format(
      "evaluation costs more than its first estimate, and was stopped at the limit of {} steps",
      rounded(steps_)));
}

}  // namespace hashproof::formula
