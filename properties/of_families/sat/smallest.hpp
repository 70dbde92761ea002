#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "../../../families/family.hpp"
#include "../perfect/bounds.hpp"
#include "solver.hpp"

namespace hashproof::sat {

struct Smallest {
  /// The least size lies between these, which are equal once it is settled.
  perfect::Bound lower;
  perfect::Bound upper;
  /// `upper` functions that check_perfect() has passed. Empty if there are too many sets for that.
  Rows rows;
  /// Why the work ended before it had the least size and its rows.
  std::string reason;

  bool is_settled() const { return lower.value == upper.value; }
};

/// Searches for a perfect family of the least size. Work is shared out by counting conflicts, so a
/// search that is not stopped gives the same rows every time. Throws as size_bounds() does.
Smallest smallest_family(const perfect::Problem& problem, const Stop& stop);

/// Whether so many functions are enough, or nothing if the formula would be too large.
std::optional<Question> question_for(const perfect::Problem& problem, const Integer& functions);

/// A table with the keys 0, 1, ... and the functions h1, h2, ... Requires: rows is not empty.
Family as_family(const Rows& rows, const Integer& buckets);

/// Throws std::logic_error unless the rows are a perfect family for the problem.
void require_perfect(const Rows& rows, const perfect::Problem& problem);

}  // namespace hashproof::sat
