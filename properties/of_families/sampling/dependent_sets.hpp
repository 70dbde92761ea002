#pragma once

#include <vector>

#include "../../../families/sources/source.hpp"
#include "../../report.hpp"
#include "key_shape.hpp"

// Keys at which the values of common families depend on each other: the corners of a box for tables
// and linear maps, and a progression for polynomials.
namespace hashproof::sampling {

struct DependentSet {
  /// Ascending.
  Keys keys;
  /// What may be constant at them. A key that only fills the set has the weight 0.
  std::vector<Sample::Relation> relations;
};

/// Each has `size` keys.
std::vector<DependentSet> dependent_sets(const Source& source, std::size_t size);

Integer value_of(const Sample::Relation& relation, const std::vector<Integer>& values,
                 const Integer& buckets);

}  // namespace hashproof::sampling
