#pragma once

#include "../../expect.hpp"
#include "enclosure.hpp"
#include "exact.hpp"

namespace hashproof::expectation {

/// From the totals of independent values between `least` and `most`. It is wrong with a probability
/// of at most `error`, whatever their distribution. Requires: totals.count >= 2.
Enclosure enclose_moment(Moment moment, const Totals& totals, const Rational& least,
                         const Rational& most, double error);

/// Samples each statistic, or with Strategy::Auto each that the solver cannot reach.
/// Throws InvalidInput, or OutOfReach.
Estimate estimate(const probability::Question& question, ExactSolver& solver,
                  const Options& options);

}  // namespace hashproof::expectation
