#pragma once

#include <string>

#include "../rational.hpp"

namespace hashproof {

/// For display, and for bands that are labelled as such. Its parts may be beyond a double; the
/// fraction saturates at 10^300.
double to_double(const Rational& value);

/// "1.6e15".
std::string rounded(double steps);

}  // namespace hashproof
