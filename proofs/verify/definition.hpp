#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "field.hpp"

namespace hashproof::verify {

/// The hash values of the keys, or their difference, or the position of the least, or nothing for
/// a collision.
using Outcome = std::vector<Integer>;

/// What a property counts. This repeats of_families/claims/event.hpp on purpose: a slip there must
/// not be made here too.
struct Definition {
  enum class Counts : std::uint8_t { Collisions, Buckets, Xors, Differences, Minima };

  Counts counts = Counts::Collisions;
  std::size_t keys = 2;
  Integer buckets;
  /// If there are any, the xor or the difference is that of all values, each times its weight.
  std::vector<Integer> weights = {};

  /// From the object's `property`, and its `k`.
  static Definition read(const Field& object, const Integer& buckets);

  /// What turns a probability into a constant.
  Integer factor() const;
  /// Nothing if a collision is asked for and there is none, or if the least value is shared.
  std::optional<Outcome> outcome_of(const std::vector<Integer>& values) const;
};

}  // namespace hashproof::verify
