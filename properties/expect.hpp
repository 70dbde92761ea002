#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "../families/rational.hpp"
#include "../families/read.hpp"
#include "options.hpp"

namespace hashproof {

struct Expectation {
  /// The exact mean over all functions, or over those that meet the condition.
  Rational value;
  /// The expression is a condition, so the mean is its probability.
  bool is_probability = false;
  /// The expression as it was read, and what reading found doubtful.
  std::string text;
  std::vector<std::string> warnings;
};

/// The mean of an expression such as "h(0) = 0 and h(3) = 3", which may also use the family's
/// constants and parameters, and end in a condition after "given". Throws InvalidInput or
/// OutOfReach. Cost: one plain evaluation for each function.
Expectation expect(const Family& family, std::string_view expression, const Options& options = {},
                   Caret caret = Caret::Refuse);

}  // namespace hashproof
