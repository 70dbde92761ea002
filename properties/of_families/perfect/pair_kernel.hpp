#pragma once

#include <cstddef>
#include <cstdint>

namespace hashproof::perfect {

/// Planes come in multiples of this, filled up with zeros.
inline constexpr std::size_t plane_multiple = 4;
/// An array with a word for each key has so many readable words after the last.
inline constexpr std::size_t key_padding = 8;

/// The values of 64 functions. Bit f of words[p * stride + key] is bit p of function f's value.
struct Planes {
  const std::uint64_t* words;
  std::size_t count;
  std::size_t stride;
  std::size_t keys;
};

/// The least x in begin..end-1 for which there is a key y > x such that no function in both
/// alive[x] and alive[y] separates x from y, or `end` if there is none.
std::size_t first_unsettled(const Planes& planes, const std::uint64_t* alive, std::size_t begin,
                            std::size_t end);

}  // namespace hashproof::perfect
