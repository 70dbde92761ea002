#include "large.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <span>
#include <utility>

namespace hashproof::steps {
namespace {

using KeyList = std::vector<std::uint64_t>;

constexpr auto usual_multipliers = std::to_array<std::uint64_t>({
    1,
    0x9E3779B9,
    0x9E3779B1,
    0x61C88647,  // near 2^32 over the golden ratio
    0x85EBCA6B,
    0xC2B2AE35,
    0xCC9E2D51,
    0x5BD1E995,  // MurmurHash
    0x85EBCA77,
    0x27D4EB2D,
    0x045D9F3B,
    0x01000193,  // xxHash, two mixers, FNV
    1103515245,
    1664525,  // congruential generators
    0x9E3779B97F4A7C15,
    0x9E3779B185EBCA87,
    0x61C8864680B583EB,  // the same kinds in 64 bits
    0xFF51AFD7ED558CCD,
    0xC4CEB9FE1A85EC53,
    0xC6A4A7935BD1E995,
    0xBF58476D1CE4E5B9,
    0x517CC1B727220A95,
    0x100000001B3,
    0x2545F4914F6CDD1D,
    6364136223846793005,
});

void append_all(Steps& steps, Verb verb, std::span<const std::uint64_t> keys) {
  for (const std::uint64_t key : keys) steps.push_back({verb, key});
  if (verb != Verb::Find) steps.push_back({Verb::Size});
}

Steps in_and_out(const KeyList& keys) {
  Steps steps = birthday_steps(keys);
  append_all(steps, Verb::Erase, keys);
  return steps;
}

/// Modulo 2^64. An odd number is its own inverse in 3 bits, and each round doubles them.
std::uint64_t inverse_of_odd(std::uint64_t odd) {
  std::uint64_t inverse = odd;
  for (int round = 0; round < 5; ++round) inverse *= 2 - (odd * inverse);
  return inverse;
}

/// The allowed keys whose products, in 32 or 64 bits, are the first multiples of `gap`.
KeyList with_products(std::uint64_t multiplier, int bits, std::uint64_t gap,
                      const KeyLimits& limits) {
  const std::uint64_t stride = inverse_of_odd(multiplier) * gap;
  const std::uint64_t mask = UINT64_MAX >> (64 - bits);
  KeyList keys;
  for (std::uint64_t i = 0; i < 16 * crowd_size && keys.size() < crowd_size; ++i) {
    const std::uint64_t key = limits.least() + (((i * stride) - limits.least()) & mask);
    if (limits.allows(key)) keys.push_back(key);
  }
  return keys;
}

/// The stride up to `most` whose product is nearest to a multiple of 2^bits: the denominator of a
/// convergent of multiplier / 2^bits.
std::uint64_t nearly_inverse(std::uint64_t multiplier, int bits, std::uint64_t most) {
  Uint128 larger = Uint128{1} << bits;
  Uint128 smaller = multiplier % larger;
  Uint128 previous = 0;
  Uint128 stride = 1;
  // The denominators are at most 2^bits, so they fit.
  while (smaller > 0 && previous + (larger / smaller * stride) <= most) {
    previous = std::exchange(stride, previous + (larger / smaller * stride));
    larger = std::exchange(smaller, larger % smaller);
  }
  return static_cast<std::uint64_t>(stride);
}

KeyList with_stride(std::uint64_t stride, const KeyLimits& limits) {
  KeyList keys;
  for (std::uint64_t i = 0; i < crowd_size; ++i) keys.push_back(limits.least() + (i * stride));
  return keys;
}

/// Under the key modulo any size, a run is one cluster, and later keys have their homes in it.
KeyList run_and_strays(const KeyLimits& limits) {
  KeyList keys;
  for (std::uint64_t i = 0; i < 2 * crowd_size; ++i) keys.push_back(limits.least() + i);
  for (const std::uint64_t key : series_keys(0, crowd_size / 3, limits)) keys.push_back(key);
  return keys;
}

}  // namespace

KeyList series_keys(std::uint64_t series, std::size_t count, const KeyLimits& limits) {
  const std::uint64_t span = limits.span();
  const int zeros = std::countl_zero(span | 1);
  const std::uint64_t mask = UINT64_MAX >> zeros;
  const std::array offsets = {scrambled(series), scrambled(series + 0x10000), scrambled(~series)};
  // Each operation permutes the numbers up to the mask.
  const auto permuted = [&](std::uint64_t number) {
    for (const std::uint64_t offset : offsets) {
      number = ((number + offset) * 0xD6E8FEB86659FD93) & mask;
      number ^= number >> ((65 - zeros) / 2);
    }
    return number;
  };
  count = std::min(count, limits.keys.value_or(count));
  KeyList keys;
  for (std::uint64_t i = 0; i <= mask && keys.size() < count; ++i) {
    const std::uint64_t number = permuted(i);
    if (number <= span) keys.push_back(limits.least() + number);
  }
  return keys;
}

Steps fill_steps(const KeyList& keys) {
  const std::span latest = std::span(keys).last(keys.size() / 16);
  Steps steps = birthday_steps(keys);
  append_all(steps, Verb::Erase, latest);
  append_all(steps, Verb::Insert, latest);
  append_all(steps, Verb::Erase, keys);
  return steps;
}

Steps birthday_steps(const KeyList& keys) {
  Steps steps;
  append_all(steps, Verb::Insert, keys);
  append_all(steps, Verb::Find, keys);
  return steps;
}

std::vector<Steps> crowds(const KeyLimits& limits) {
  const std::uint64_t widest = limits.span() / crowd_size;
  if (widest < 2) return {};
  std::vector<KeyList> lists = {with_stride(std::bit_floor(widest), limits),
                                run_and_strays(limits)};
  for (const std::uint64_t multiplier : usual_multipliers) {
    const int bits = multiplier >> 32 == 0 ? 32 : 64;
    // For a slot from the top of the product,
    lists.push_back(with_products(multiplier, bits, 1, limits));
    if (lists.back().size() < crowd_size) {
      lists.back() = with_stride(nearly_inverse(multiplier, bits, widest), limits);
    }
    // from the xor of its halves,
    lists.push_back(with_products(multiplier, bits, (std::uint64_t{1} << (bits / 2)) + 1, limits));
    // and from the 12 bits above its lowest 32.
    lists.push_back(with_stride(nearly_inverse(multiplier, 44, widest), limits));
  }
  std::vector<Steps> all;
  for (const KeyList& keys : lists) {
    if (keys.size() < crowd_size || keys.size() > limits.keys.value_or(SIZE_MAX)) continue;
    all.push_back(in_and_out(keys));
  }
  return all;
}

Steps one_bit_steps(const KeyLimits& limits) {
  KeyList keys = {limits.least()};
  for (std::uint64_t bit = std::bit_floor(limits.span()); bit > 0; bit /= 2) {
    if (keys.size() < limits.keys.value_or(SIZE_MAX)) keys.push_back(limits.least() + bit);
  }
  return in_and_out(keys);
}

}  // namespace hashproof::steps
