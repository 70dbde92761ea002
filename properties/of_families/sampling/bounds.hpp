#pragma once

#include <cstdint>

#include "../../../families/rational.hpp"

// Exact binomial (Clopper-Pearson) bounds on a probability, from `hits` in `draws`. Each is wrong
// with a probability of at most `error`. They are rounded outwards to four digits, with a margin
// that is far above the error of floating point.
namespace hashproof::sampling {

Rational lower_bound(std::uint64_t hits, std::uint64_t draws, double error);
Rational upper_bound(std::uint64_t hits, std::uint64_t draws, double error);

/// The least hits whose lower bound is above `allowed`, or draws + 1 if there are none.
std::uint64_t beyond_chance(std::uint64_t draws, const Rational& allowed, double error);

/// The chance of a chi-squared statistic at least this large.
double chi_squared_tail(double statistic, double degrees);

}  // namespace hashproof::sampling
