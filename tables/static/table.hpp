#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "../../families/numbers/arithmetic.hpp"
#include "../violation.hpp"

// The static dictionaries of Fredman, Komlós and Szemerédi, for n keys of 64 bits. An outer
// function picks a bucket, and the bucket's own function picks a slot in its inner table. B is the
// sum of the squared bucket sizes. The quadratic table is the case of a single bucket.
//
// I1: p is a prime above every key, and each function belongs to the variant's family.
// I2: there is an inner table for each bucket, and these lie end to end over all slots.
// I3: each key is in the slot that its functions name, and every other slot is empty.
// I4: B is within the variant's bound.
// I5: the number of slots is within the variant's bound.
// I6: no inner table is larger than the variant makes it for its keys.
// I7: only a compact table reduces its keys, and by primes that are as small as Reduction says.
namespace hashproof::fks {

enum class Variant : std::uint8_t { Deterministic, Randomized, CarterWegman, Compact, Quadratic };

/// What sets a variant apart.
struct Rules {
  std::string_view name;
  /// Whether functions are drawn at random, not taken in a fixed order.
  bool draws;
  /// Whether b may differ from 0.
  bool has_offset;
  /// For a bucket of one key or more.
  std::uint64_t (*inner_slots)(std::uint64_t keys);
  /// The greatest B, and the most slots, for n keys.
  std::uint64_t (*most_squares)(std::uint64_t n);
  std::uint64_t (*most_slots)(std::uint64_t n);
  std::string_view most_slots_formula;
};

/// In the order of Variant.
const std::vector<Rules>& variants();
inline const Rules& rules_of(Variant variant) {
  return variants()[static_cast<std::size_t>(variant)];
}

/// x -> ((a x + b) mod p) mod m.
struct Function {
  std::uint64_t a = 1;
  std::uint64_t b = 0;
  std::uint64_t m = 1;

  /// Requires: m > 0.
  std::uint64_t operator()(std::uint64_t x, Uint128 p) const {
    // a, x, b < 2^64, so a x + b <= 2^128 - 2^64. Only a p above 2^64 leaves a wide remainder.
    const Uint128 residue = ((Uint128{a} * x) + b) % p;
    if (residue >> 64 != 0) return static_cast<std::uint64_t>(residue % m);
    return static_cast<std::uint64_t>(residue) % m;
  }
};

/// x -> (l (x mod q0) mod q0) mod q1, which a compact table applies first. Both are primes, with
/// q0 < 8 n^2 w for keys of w >= 2 bits, and n(n - 1) < q1 <= 2n(n - 1) + 2.
struct Reduction {
  std::uint64_t q0 = 2;
  std::uint64_t l = 1;
  std::uint64_t q1 = 2;

  std::uint64_t operator()(std::uint64_t x) const { return Function{l, 0, q1}(x % q0, q0); }
};

struct Bucket {
  std::uint64_t a = 1;
  std::uint64_t b = 0;
  std::uint32_t first_slot = 0;
  std::uint32_t slots = 0;

  Function function() const { return {a, b, slots}; }
};

/// Candidates that a build tried, the accepted ones included.
struct Tries {
  std::uint64_t reduction = 0;
  std::uint64_t outer = 0;
  std::uint64_t inner = 0;
  /// Buckets of two keys or more for which a function was searched.
  std::uint64_t searched_buckets = 0;
};

inline constexpr std::uint32_t empty_slot = UINT32_MAX;

/// Plain data, so that an audit can judge a table from anywhere.
struct Table {
  Variant variant = Variant::Deterministic;
  std::vector<std::uint64_t> keys;
  std::optional<Reduction> reduction;
  /// At most 2^64 + 13, the first prime above all keys.
  Uint128 p = 2;
  Function outer;
  std::vector<Bucket> buckets;
  /// An index into `keys`, or empty_slot.
  std::vector<std::uint32_t> slots;
  Tries tries;

  /// What the two levels hash.
  std::uint64_t reduced(std::uint64_t key) const { return reduction ? (*reduction)(key) : key; }

  /// The slot of the key, if it is stored. Requires: I2. Cost: two functions and one comparison.
  std::optional<std::size_t> find(std::uint64_t key) const;

  /// The keys in each bucket, and B. Requires: I2.
  std::vector<std::uint32_t> bucket_sizes() const;
  std::uint64_t squares() const;
};

/// The first invariant that is broken. Requires: at least one key. Cost: linear in the table.
std::optional<Violation> audit(const Table& table);

}  // namespace hashproof::fks
