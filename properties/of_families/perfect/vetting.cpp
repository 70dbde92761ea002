#include "vetting.hpp"

#include <vector>

#include "../../../families/numbers/dice.hpp"

namespace hashproof::perfect {
namespace {

/// Two keys differ in just one bit of one plane, so they are unsettled only if that function is
/// dead at one of them. The second key takes each lane of a whole vector and of a last part.
bool agrees_with_plain_loop(PairKernel candidate, std::size_t count, Dice& dice) {
  constexpr std::size_t keys = key_padding + 5;
  constexpr std::size_t stride = keys + key_padding;
  constexpr std::size_t x = 1;
  for (std::size_t y = x + 1; y < keys; ++y) {
    std::vector<std::uint64_t> words(count * stride);
    for (std::uint64_t& word : words) word = dice.word();
    const std::uint64_t function = std::uint64_t{1} << dice.below(std::uint64_t{64});
    for (std::size_t plane = 0; plane < count; ++plane) {
      words[(plane * stride) + y] =
          words[(plane * stride) + x] ^ (plane == y % count ? function : 0);
    }
    const Planes planes = {words.data(), count, stride, keys};
    for (const std::size_t dead_at : {x, y, keys}) {
      std::vector<std::uint64_t> alive(stride, UINT64_MAX);
      alive[dead_at] = dead_at == keys ? 0 : ~function;
      if (candidate(planes, alive.data(), 0, keys - 1) !=
          first_unsettled_plainly(planes, alive.data(), 0, keys - 1)) {
        return false;
      }
    }
  }
  return true;
}

}  // namespace

std::size_t first_unsettled_plainly(const Planes& planes, const std::uint64_t* alive,
                                    std::size_t begin, std::size_t end) {
  for (std::size_t x = begin; x < end; ++x) {
    for (std::size_t y = x + 1; y < planes.keys; ++y) {
      std::uint64_t differing = 0;
      for (std::size_t at = 0; at < planes.count * planes.stride; at += planes.stride) {
        differing |= planes.words[at + x] ^ planes.words[at + y];
      }
      if ((differing & alive[x] & alive[y]) == 0) return x;
    }
  }
  return end;
}

PairKernel vetted(PairKernel candidate) {
  Dice dice(1);
  const bool agrees = agrees_with_plain_loop(candidate, plane_multiple, dice) &&
                      agrees_with_plain_loop(candidate, 2 * plane_multiple, dice);
  return agrees ? candidate : first_unsettled_plainly;
}

PairKernel trusted_pair_kernel() {
  static const PairKernel kernel = vetted(first_unsettled);
  return kernel;
}

}  // namespace hashproof::perfect
