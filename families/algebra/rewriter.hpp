#pragma once

#include "../formula/written.hpp"
#include "constants.hpp"

namespace hashproof::algebra {

/// A family with its fields and vectors written as whole numbers.
struct Rewritten {
  /// Its `written` is set.
  formula::Formula formula;
  /// Whether it has a meaning only in this reading: a field whose order is no prime, or an
  /// operation on vectors.
  bool has_one_reading = false;
  bool has_fields = false;
  /// Where whole numbers may first give another value than a field of prime order, and whether
  /// that is only in the last reduction of the hash value.
  std::optional<text::Place> departure;
  bool departs_only_at_end = false;
};

/// Throws text::Refusal, or OutOfReach.
Rewritten rewritten(const Resolved& family, formula::Work work);

/// Each field as the numbers of its elements.
formula::Formula with_fields_as_ranges(formula::Formula formula);

}  // namespace hashproof::algebra
