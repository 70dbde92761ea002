#pragma once

#include <cstdint>
#include <vector>

#include "../enumerate/job.hpp"

namespace hashproof::symmetry {

/// Where each key goes.
using Permutation = std::vector<std::uint32_t>;

/// Decides whether a map s of the keys permutes the functions: whether the list of all h(s(x)) is
/// the list of all h(x) in another order. Requires: fewer than 2^32 keys and functions.
class MapVerifier {
 public:
  /// The job must outlive it.
  explicit MapVerifier(const Job& job, Observer* observer = nullptr)
      : job_(&job), observer_(observer) {}

  /// Bytes that it needs for each key and for each function.
  static constexpr std::size_t bytes_each = 64;

  /// A quick look at a few keys. False is certain.
  bool may_permute(const std::function<std::uint64_t(std::uint64_t)>& map) const;

  /// Fingerprints suggest which function each one turns into, and then all values are compared. So
  /// true is certain, and a clash of fingerprints can only lose a symmetry.
  /// Cost: three evaluations of the family, and one more the first time.
  bool permutes(const Permutation& map);

 private:
  /// For each function, a sum of its values at the keys with a random weight for each position.
  std::vector<std::uint64_t> fingerprints(const Permutation& keys, std::size_t threads) const;
  bool values_agree(const Permutation& map, const Permutation& partners) const;

  const Job* job_;
  Observer* observer_;
  /// The functions in the order of their fingerprints.
  Permutation plain_order_;
};

}  // namespace hashproof::symmetry
