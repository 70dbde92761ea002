#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "strided_order.hpp"
#include "values.hpp"

namespace hashproof::perfect {

/// Tries the functions of the whole family on one set of n keys. Each thread needs its own.
class SetTester {
 public:
  SetTester(const Values& values, std::size_t n);

  /// Estimated steps for a set that the first functions separate, and for one that none does.
  double least_cost() const { return block_cost_; }
  double full_cost() const { return block_cost_ * approximate(block_count_); }

  /// Whether some function separates the keys. The steps taken come off `budget`, and if it runs
  /// out first there is no answer.
  std::optional<bool> is_separated(const KeySet& keys, double& budget);

 private:
  bool is_injective(std::size_t function) const;

  const Values* values_;
  Values::Reader reader_;
  std::size_t n_;
  std::size_t limbs_;
  /// Functions in a block.
  std::size_t width_;
  Integer block_count_;
  StridedOrder order_;
  double block_cost_;
  /// By key, then limb, then function.
  std::vector<std::uint32_t> codes_;
};

}  // namespace hashproof::perfect
