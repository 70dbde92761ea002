#include "set_tester.hpp"

#include <algorithm>

#include "../../../families/first_repeat.hpp"

namespace hashproof::perfect {
namespace {

constexpr std::size_t most_codes = std::size_t{1} << 18;
/// Up to so many keys, comparing all pairs is quicker than a hash table.
constexpr std::size_t few_keys = 24;

/// Most sets are separated early, so a block is kept to a few microseconds if calls allow it.
std::size_t width_for(const Values& values, std::size_t n) {
  const std::size_t wanted = values.cost(block_size) > 50 * block_size ? 4 : 256;
  const std::size_t room = std::max<std::size_t>(most_codes / (n * values.coding().limbs()), 1);
  return wrap64(std::min(values.shape().functions, Integer(std::min(wanted, room))));
}

}  // namespace

SetTester::SetTester(const Values& values, std::size_t n)
    : values_(&values),
      reader_(values),
      n_(n),
      limbs_(values.coding().limbs()),
      width_(width_for(values, n)),
      block_count_(ceil_div(values.shape().functions, width_)),
      order_(block_count_),
      block_cost_(100 + (static_cast<double>(n) * values.cost(static_cast<double>(width_))) +
                  static_cast<double>(5 * n * width_ * limbs_)) {}

std::optional<bool> SetTester::is_separated(const KeySet& keys, double& budget) {
  codes_.resize(n_ * limbs_ * width_);
  for (Integer block = 0; block < block_count_; block += 1) {
    if (budget <= 0) return std::nullopt;
    budget -= block_cost_;
    const Integer first = order_[block] * width_;
    const std::size_t count = wrap64(std::min(values_->shape().functions - first, Integer(width_)));
    reader_.select(first, count);
    for (std::size_t key = 0; key < n_; ++key) {
      const std::uint32_t* const codes = reader_.evaluate(keys[key]);
      for (std::size_t limb = 0; limb < limbs_; ++limb)
        std::copy_n(codes + (limb * block_size), count, &codes_[((key * limbs_) + limb) * width_]);
    }
    for (std::size_t function = 0; function < count; ++function) {
      if (is_injective(function)) return true;
    }
  }
  return false;
}

bool SetTester::is_injective(std::size_t function) const {
  const auto code = [&](std::size_t key, std::size_t limb) {
    return codes_[(((key * limbs_) + limb) * width_) + function];
  };
  const auto collide = [&](std::size_t x, std::size_t y) {
    std::size_t limb = 0;
    while (limb < limbs_ && code(x, limb) == code(y, limb)) ++limb;
    return limb == limbs_;
  };
  const auto digest = [&](std::size_t key) {
    std::uint64_t word = 0;
    for (std::size_t limb = 0; limb < limbs_; ++limb) word = scrambled(word) + code(key, limb);
    return word;
  };
  if (n_ > few_keys) return !first_repeat(n_, digest, collide);
  for (std::size_t y = 1; y < n_; ++y) {
    for (std::size_t x = 0; x < y; ++x) {
      if (collide(x, y)) return false;
    }
  }
  return true;
}

}  // namespace hashproof::perfect
