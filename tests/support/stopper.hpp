#pragma once

#include <atomic>

#include "../../properties/observer.hpp"

namespace hashproof::testing {

/// Presses Ctrl-C once a share of some work is done, or after so many reports.
class Stopper : public Observer {
 public:
  explicit Stopper(double share, int reports = 1 << 30) : share_(share), reports_(reports) {}

  bool proceed(std::string_view /*work*/, double share) override {
    if (share >= share_) reports_ = 0;
    return reports_-- > 0;
  }

 private:
  double share_;
  std::atomic<int> reports_;
};

}  // namespace hashproof::testing
