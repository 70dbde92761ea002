#include "plane_table.hpp"

#include <algorithm>

#include "strided_order.hpp"

namespace hashproof::perfect {

std::size_t PlaneTable::planes_for(const Values& values) {
  return (values.coding().bits + plane_multiple - 1) / plane_multiple * plane_multiple;
}

double PlaneTable::word_cost(const Values& values, std::size_t keys) {
  const double functions = std::min(approximate(values.shape().functions), 64.0);
  return static_cast<double>(keys) *
         (values.cost(functions, 1) + (functions * static_cast<double>(values.coding().bits)));
}

PlaneTable::PlaneTable(const Values& values, std::size_t keys,
                       const std::function<Integer(std::size_t)>& key_at, std::size_t words)
    : keys_(keys),
      words_(wrap64(std::min(ceil_div(values.shape().functions, 64), Integer(words)))),
      planes_(planes_for(values)),
      stride_(keys + key_padding),
      has_every_function_(values.shape().functions <= 64 * words_),
      bits_(words_ * planes_ * stride_) {
  const std::size_t functions = wrap64(std::min(values.shape().functions, Integer(64 * words_)));
  const StridedOrder order(values.shape().functions);
  Values::Reader reader(values);
  for (std::size_t function = 0; function < functions; ++function) {
    reader.select(order[function], 1);
    std::uint64_t* const first_plane = &bits_[function / 64 * planes_ * stride_];
    for (std::size_t key = 0; key < keys; ++key) {
      const std::uint32_t* const code = reader.evaluate(key_at(key));
      for (std::size_t plane = 0; plane < values.coding().bits; ++plane) {
        const std::uint64_t bit = (code[plane / 32 * block_size] >> (plane % 32)) & 1;
        first_plane[(plane * stride_) + key] |= bit << (function % 64);
      }
    }
  }
}

std::uint64_t PlaneTable::separating(std::size_t word, std::span<const std::size_t> set) const {
  std::uint64_t functions = UINT64_MAX;
  for (std::size_t j = 1; j < set.size() && functions != 0; ++j) {
    for (std::size_t i = 0; i < j; ++i) functions &= separating(word, set[i], set[j]);
  }
  return functions;
}

}  // namespace hashproof::perfect
