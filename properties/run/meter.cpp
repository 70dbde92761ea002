#include "meter.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace hashproof {

void Meter::span(double from, double to) {
  from_ = from;
  to_ = to;
  done_ = 0;
}

void Meter::advance(double share) {
  if (observer_ != nullptr) reach(done_ += share);
}

void Meter::reach(double share) {
  const double overall = from_ + ((to_ - from_) * std::clamp(share, 0.0, 1.0));
  if (observer_ == nullptr || observer_->proceed(work_, overall)) return;
  throw Interrupted(
      fmt::format("interrupted after {}% of {}", static_cast<int>(100 * overall), work_));
}

}  // namespace hashproof
