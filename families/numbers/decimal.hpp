#pragma once

#include <string>

#include "../rational.hpp"

namespace hashproof {

/// For display, and for bands that are labelled as such. Its parts may be beyond a double; the
/// fraction saturates at 10^300.
double to_double(const Rational& value);

/// A power such as "2^-59.32" that is just above this positive number.
std::string power_of_two_above(const Rational& value);

/// The same, rounded to the nearest.
std::string nearest_power_of_two(const Rational& value);

/// "about 1.995", or "about 2^-59.32" far from 1.
std::string approximately(const Rational& value);

/// A small probability as a power of two, such as "2^-60" or "about 2^-59.32", and others exactly.
std::string as_probability(const Rational& value);

/// "1.6e15".
std::string rounded(double steps);

}  // namespace hashproof
