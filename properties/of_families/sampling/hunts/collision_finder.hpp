#pragma once

#include <cstdint>
#include <functional>
#include <vector>

#include "hunt.hpp"

namespace hashproof::sampling {

/// To learn whether a proposal is a key. A filter may be as costly as a test for primes.
inline double steps_to_admit(const Source& source) {
  return source.shape().are_keys_counted ? 100 : 2e4;
}

/// Keys of the same lengths, too many to hold.
struct KeySeries {
  std::size_t size;
  std::function<Value(std::size_t)> at;
};

/// Finds the keys that agree under a few random functions, and has the hunt consider them.
class CollisionFinder {
 public:
  static constexpr std::size_t most_keys = (1 << 19) - 1;

  /// It takes so many functions that `most_keys` keys give at most this many pairs by chance.
  CollisionFinder(Hunt& hunt, double chance_pairs);

  /// Compares these with each other and with all earlier keys, while the hunt goes on.
  void add(KeySeries series);

 private:
  /// The number of an earlier key with this digest, or else the key is entered.
  std::optional<std::uint32_t> enter(std::uint64_t digest, std::uint32_t number);
  Value key_numbered(std::uint32_t number) const;

  Hunt* hunt_;
  Keys functions_;
  /// Each with the number of its first key.
  std::vector<std::pair<std::uint32_t, KeySeries>> series_;
  std::vector<std::uint64_t> digests_;
  /// Numbers plus 1, by open addressing.
  std::vector<std::uint32_t> slots_;
};

}  // namespace hashproof::sampling
