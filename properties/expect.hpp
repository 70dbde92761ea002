#pragma once

#include <cstdint>
#include <optional>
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
  /// The expression is a condition or one Pr[...], so the value is a probability.
  bool is_probability = false;
  /// The expression as it was read, and what reading found doubtful.
  std::string text;
  std::vector<std::string> warnings;
};

/// The mean of an expression such as "h(0) = 0 and h(3) = 3", which may also use the family's
/// constants and parameters, and end in a condition after "given". Or the value of arithmetic on
/// Pr[...], E[...] and Var[...]. Throws InvalidInput or OutOfReach, and never samples.
/// Cost: at most one evaluation for each function.
Expectation expect(const Family& family, std::string_view expression, const Options& options = {},
                   Caret caret = Caret::Refuse);

/// What a sample knows in place of the value.
struct Estimate {
  Rational value = {};
  /// The true value lies in low..high, except with this probability.
  Rational low = {};
  Rational high = {};
  Rational error_probability = {};
  std::uint64_t seed = 0;
  /// How often all functions were drawn.
  std::uint64_t samples = 0;
  /// Why it was sampled.
  std::string reason = {};
};

struct ExpectQuestion {
  std::string expression;
  /// Names of independent draws from the family, such as "g, h". Without them there is one, h.
  std::optional<std::string> draws = std::nullopt;
  Caret caret = Caret::Refuse;
};

struct ExpectAnswer {
  /// Just one of these is set.
  std::optional<Rational> value;
  std::optional<Estimate> estimate;
  /// The expression as it was read, and the same with any Pr[...] or E[...] that it leaves out.
  std::string text;
  std::string full_text;
  /// It compares statistics, so the value is 1 for true and 0 for false.
  bool is_comparison = false;
  std::vector<std::string> draws;
  std::vector<std::string> warnings;
};

/// The same with named draws. With Strategy::Sample it estimates, and with Strategy::Auto it does
/// so where the value is out of reach.
ExpectAnswer expect_or_estimate(const Family& family, const ExpectQuestion& question,
                                const Options& options = {});

}  // namespace hashproof
