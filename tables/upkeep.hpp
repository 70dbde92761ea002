#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "hashing.hpp"

// When a table is rebuilt, and at what size. Growing, in growing.hpp, carries this out.
namespace hashproof::tables {

/// A fraction of the slots.
struct Share {
  std::uint64_t numerator = 1;
  std::uint64_t denominator = 1;

  bool is_passed(std::size_t count, std::size_t slots) const {
    return detail::Wide{count} * denominator > detail::Wide{slots} * numerator;
  }
  bool is_reached(std::size_t count, std::size_t slots) const {
    return detail::Wide{count} * denominator >= detail::Wide{slots} * numerator;
  }
};

/// The size that follows m.
enum class Growth : std::uint8_t {
  Double,  // 2m
  Prime,   // the first prime from 2m on
  Gcc,     // as in GCC's std::unordered_set: 13 after 1, then the first from 2m on in its list
  GccFromEmpty,  // the first from 2m on of 13, 29, 59, 127..., the sizes of such a set that starts
                 // empty
};

std::size_t grown(Growth growth, std::size_t slots);
/// About half as many, and of the same kind. It is `slots` where there is no such size.
std::size_t halved(Growth growth, std::size_t slots);

struct Upkeep {
  /// The table grows when its keys pass this share.
  Share grow_above = {3, 4};
  Growth growth = Growth::Double;
  /// Whether an erase halves a table that is less than a quarter full. If grow_above is under 3/4,
  /// the mark is a third of it, so that no resize soon undoes the last.
  bool halve = true;
  /// The table is rebuilt when its tombstones pass this share.
  std::optional<Share> rebuild_above = Share{1, 4};
  /// If given, a rebuild is spread out: each insert and erase moves at most this many keys.
  std::optional<std::size_t> deferred_moves = std::nullopt;
  /// If given, it seeds the new function that each rebuild draws. The hash needs redraw().
  std::optional<std::uint64_t> redraw_seed = std::nullopt;
  /// A table that holds a key has at least this many slots.
  std::size_t least_slots = 1;

  /// What GCC's std::unordered_set does. One slot stands for a set that was given no size.
  static Upkeep like_gcc();

  bool is_crowded(std::size_t keys, std::size_t slots) const {
    return grow_above.is_passed(keys, slots) || (keys > 0 && slots < least_slots);
  }
  bool is_littered(std::size_t tombstones, std::size_t slots) const {
    return rebuild_above && rebuild_above->is_passed(tombstones, slots);
  }
  bool is_sparse(std::size_t keys, std::size_t slots) const;
};

namespace detail {

bool is_prime(std::size_t number);

/// Throws InvalidInput for settings under which no table could work.
void validate(const Upkeep& upkeep);

}  // namespace detail
}  // namespace hashproof::tables
