#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "../families/key.hpp"
#include "../families/rational.hpp"

namespace hashproof {

enum class Verdict : std::uint8_t {
  Holds,      // every case was covered
  Refuted,    // there is a witness
  Unrefuted,  // a sample had none, which proves nothing
  Undecided,  // out of reach
};

enum class Method : std::uint8_t { Enumeration };

/// As reports spell them: "holds", "enumeration".
std::string_view to_string(Verdict verdict);
std::string_view to_string(Method method);

/// Keys and an outcome, with the number of functions that give it.
struct Witness {
  std::vector<Key> keys;
  /// One for each key, for Strong, Independent and Uniform.
  std::vector<Integer> buckets;
  /// For XorUniversal and DeltaUniversal.
  std::optional<Integer> difference;
  Integer count;
  /// The indices of the first few of those functions.
  std::vector<Integer> examples;
};

struct Report {
  Verdict verdict = Verdict::Undecided;
  Method method = Method::Enumeration;
  /// The least constant with which the property holds, and the probability that it comes from.
  std::optional<Rational> c;
  std::optional<Rational> probability;
  /// The first worst case in the order of keys, also when the claim holds.
  std::optional<Witness> witness;
  /// Why it is undecided.
  std::string reason;
};

}  // namespace hashproof
