#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "../../../families/sources/source.hpp"
#include "../../claim.hpp"

namespace hashproof {

/// What is told apart when the values of some keys are counted.
enum class Outcome : std::uint8_t { Collision, Buckets, Xor, Difference, Least };

struct PropertyInfo {
  Property property;
  std::string_view name;
  Outcome outcome;
  /// 0 if the claim's k gives it.
  std::size_t keys;
  /// The inequality, for `list` and --help.
  std::string_view meaning;
};

std::span<const PropertyInfo> properties();

/// Whether the claim's k is its number of keys.
bool takes_k(Property property);

/// The event whose probability a claim bounds.
struct Event {
  Outcome outcome = Outcome::Collision;
  std::size_t keys = 2;

  explicit Event(const Claim& claim);

  /// False for a difference or an xor that is not the one that the hash values have.
  bool has_meaning(formula::Subtraction subtraction) const;

  /// The constant c is this times the probability.
  Integer factor(const Integer& buckets) const;

  /// The outcome of these hash values, one for each key: the buckets, or their xor or difference.
  /// For a collision it is empty if they collide. For Least it is the position of the least value,
  /// and empty if two keys share that.
  std::vector<Integer> outcome_of(const std::vector<Integer>& values, const Integer& buckets) const;
};

}  // namespace hashproof
