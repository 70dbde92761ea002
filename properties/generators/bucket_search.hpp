#pragma once

#include "../of_families/statistics/one_function.hpp"

namespace hashproof::generators {

/// Looks for so many keys in one bucket of one function. Unlike statistics::collide(), it is quick
/// enough for every case of a property, and each seed gives other keys.
class BucketSearch {
 public:
  BucketSearch(const Source& source, const Integer& function, std::size_t count);

  /// Ascending, and among the first 2^bits keys if it can.
  std::optional<std::vector<Key>> run(std::size_t bits, std::uint64_t seed) const;
  /// What to tell the user if that found none among all keys.
  std::string why_not() const;

 private:
  statistics::OneFunction function_;
  std::size_t count_;
};

}  // namespace hashproof::generators
