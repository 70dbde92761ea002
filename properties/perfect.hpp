#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "../families/error.hpp"
#include "../families/family.hpp"
#include "options.hpp"
#include "report.hpp"

// A function separates a set of keys if it is injective on it. A family is perfect for n if every
// set of n keys is separated by some member.
namespace hashproof {

enum class PerfectMethod : std::uint8_t {
  Enumeration,  // the sets were visited in order
  Counting,     // n is 1, or more than there are buckets
  Sampling,     // a search among some of the sets
};

/// As reports spell it: "enumeration".
std::string_view to_string(PerfectMethod method);

struct PerfectWitness {
  /// Keys that no function separates, in the family's order, and their indices in it.
  std::vector<Key> keys;
  std::vector<Integer> indices;
  /// Whether it is known to be the first such set. Only sampling can leave that open.
  bool is_first = true;
};

struct PerfectReport {
  Verdict verdict = Verdict::Undecided;
  PerfectMethod method = PerfectMethod::Enumeration;
  /// Exactly when it is refuted.
  std::optional<PerfectWitness> witness;
  /// How many sets no function separates, if they were counted.
  std::optional<Integer> failing_sets;
  /// For sampling. A set may have been tried more than once.
  std::uint64_t sets_tried = 0;
  /// Why not every set was visited.
  std::string reason;
};

/// Decides whether the family is perfect for n. Where that is out of reach, Strategy::Auto searches
/// for a witness and gives Refuted or Unrefuted, and the exact strategies give Undecided.
/// Throws InvalidInput if n is 0 or more than the keys, or if a function has no valid value at some
/// key. Past about 10^9 values, only those that the answer needs are evaluated.
PerfectReport check_perfect(const Family& family, std::size_t n, const Options& options = {});

/// The same, but goes on past the witness to fill in failing_sets, if that is within reach.
PerfectReport count_unseparated(const Family& family, std::size_t n, const Options& options = {});

}  // namespace hashproof
