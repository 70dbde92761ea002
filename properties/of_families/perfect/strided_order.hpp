#pragma once

#include "../../../families/numbers/arithmetic.hpp"

namespace hashproof::perfect {

/// Visits each number below a count once, in strides of the golden ratio. Neighbouring functions
/// share most of their parameters, and so tend to fail on the same keys.
class StridedOrder {
 public:
  explicit StridedOrder(const Integer& count)
      : count_(count), stride_((floor_sqrt(5 * count * count) - count) >> 1) {
    while (gcd(stride_, count_) != 1) stride_ += 1;
  }

  Integer operator[](const Integer& position) const {
    return floor_mod(position * stride_, count_);
  }

 private:
  Integer count_;
  Integer stride_;
};

}  // namespace hashproof::perfect
