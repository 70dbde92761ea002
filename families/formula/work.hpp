#pragma once

#include <cstdint>

#include "../limits.hpp"

namespace hashproof::formula {

/// What one operation costs in the steps that reach is measured in.
inline constexpr double steps_per_operation = 60;

/// Counts operations, so that no formula runs for ever and `auto` never needs a clock.
/// One operation is one node of a formula on small numbers.
class Work {
 public:
  explicit Work(std::uint64_t limit = limits::operations) : limit_(limit) {}

  /// Throws OutOfReach once the limit is passed.
  void charge(std::uint64_t operations) {
    if (operations > limit_ - spent_) exceed(operations);
    spent_ += operations;
  }

  /// Throws now if a charge of `operations` would.
  void foresee(std::uint64_t operations) const {
    if (operations > limit_ - spent_) exceed(operations);
  }

  std::uint64_t spent() const { return spent_; }
  std::uint64_t limit() const { return limit_; }

 private:
  [[noreturn]] void exceed(std::uint64_t operations) const;

  std::uint64_t limit_;
  std::uint64_t spent_ = 0;
};

}  // namespace hashproof::formula
