#include <array>
#include <bit>
#include <unordered_set>

#include "sequences.hpp"

namespace hashproof::program {
namespace {

std::uint64_t any_key(Dice& dice, std::uint64_t max_key) {
  return max_key == UINT64_MAX ? dice.word() : dice.below(max_key + 1);
}

/// At most `most`, and a multiple of many sizes that a table may have.
std::uint64_t shared_slot_stride(Dice& dice, std::uint64_t most) {
  constexpr std::array<std::uint64_t, 20> usual_sizes = {
      7, 10, 11, 13, 17, 19, 23, 29, 31, 37, 47, 53, 97, 100, 101, 127, 997, 1000, 1009, 10007};
  const auto bits = static_cast<std::uint64_t>(std::bit_width(most));
  const std::uint64_t style = dice.below(4);
  if (style == 0) return std::bit_floor(most);
  std::uint64_t stride = style == 3 ? 1 : std::uint64_t{1} << dice.below(bits);
  for (int tries = 0; style > 1 && tries < 6; ++tries) {
    const std::uint64_t size =
        dice.below(3) == 0 ? 2 + dice.below(128) : usual_sizes[dice.below(usual_sizes.size())];
    if (stride <= most / size) stride *= size;
  }
  return stride;
}

/// Near 0, the largest key, or a power of two: the values that tables reserve or overflow on.
std::uint64_t edge_key(Dice& dice, std::size_t index, std::uint64_t max_key) {
  if (index < 2) return index == 0 ? 0 : max_key;
  const std::uint64_t near = dice.below(2 + (index / 8));
  const std::uint64_t power = std::uint64_t{1} << dice.below(std::bit_width(max_key | 1));
  return std::array{near, max_key - near, power + near, power - 1 - near}[dice.below(4)];
}

}  // namespace

std::vector<std::uint64_t> key_pool(Dice& dice, std::size_t count, std::uint64_t max_key) {
  const std::uint64_t style = dice.below(9);
  const std::uint64_t stride =
      shared_slot_stride(dice, std::max<std::uint64_t>(max_key / count, 1));
  // The first slot, the last ones, from where a cluster wraps around, or any.
  const std::uint64_t home =
      std::array{std::uint64_t{0}, stride - 1, stride - 2, dice.below(stride)}[dice.below(4)] %
      stride;
  const std::uint64_t start = any_key(dice, max_key);
  const auto key = [&](std::size_t i) -> std::uint64_t {
    switch (style) {
      case 0: return i;
      case 1: return dice.below(std::uint64_t{8} * count);
      case 2: return edge_key(dice, i, max_key);
      case 3: return home + (i * stride);
      case 4: return home + (i * stride) + dice.below(3);
      // Groups that share a slot, among others.
      case 5: return scrambled(start + (i / 4)) % stride + (i * stride);
      case 6: return dice.below(2) == 0 ? max_key - i : start + i;
      default: return any_key(dice, max_key);
    }
  };
  std::vector<std::uint64_t> keys;
  std::unordered_set<std::uint64_t> seen;
  for (std::size_t i = 0; keys.size() < count && i < 4 * count; ++i) {
    std::uint64_t next = key(i);
    if (next > max_key) next %= max_key + 1;
    if (seen.insert(next).second) keys.push_back(next);
  }
  return keys;
}

}  // namespace hashproof::program
