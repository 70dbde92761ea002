#pragma once

#include <atomic>
#include <cstdint>
#include <memory>

#include "../error.hpp"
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

/// The work that was really done passed the limit, whatever its estimate said.
class Overrun : public OutOfReach {
 public:
  using OutOfReach::OutOfReach;
};

/// Counts the steps of many evaluations as they are done, on any threads.
class Allowance {
 public:
  /// What it spends counts against `outer` too, if there is one.
  explicit Allowance(double steps, std::shared_ptr<Allowance> outer = nullptr)
      : steps_(steps), outer_(std::move(outer)) {}

  /// Throws Overrun once the limit is passed.
  void spend(double steps);
  double spent() const { return static_cast<double>(spent_); }

 private:
  double steps_;
  std::shared_ptr<Allowance> outer_;
  /// Whole, so that the order of the threads cannot change the sum.
  std::atomic<std::uint64_t> spent_ = 0;
};

}  // namespace hashproof::formula
