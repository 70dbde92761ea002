#pragma once

#include "../rational.hpp"

namespace hashproof {

/// For display, and for bands that are labelled as such. Its parts may be beyond a double; the
/// fraction saturates at 10^300.
double to_double(const Rational& value);

}  // namespace hashproof
