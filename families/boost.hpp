#pragma once

#include <boost/multiprecision/cpp_int.hpp>

#include "integer.hpp"
#include "rational.hpp"

// Conversions to and from Boost.Multiprecision. No other installed header includes Boost.
namespace hashproof {

inline boost::multiprecision::cpp_int to_boost(const Integer& value) {
  return boost::multiprecision::cpp_int(value.to_string());
}

inline boost::multiprecision::cpp_rational to_boost(const Rational& value) {
  return {to_boost(value.numerator()), to_boost(value.denominator())};
}

inline Integer from_boost(const boost::multiprecision::cpp_int& value) {
  return Integer::parse(value.str()).value_or(0);  // str() is always decimal digits
}

inline Rational from_boost(const boost::multiprecision::cpp_rational& value) {
  return {from_boost(boost::multiprecision::cpp_int(numerator(value))),
          from_boost(boost::multiprecision::cpp_int(denominator(value)))};
}

}  // namespace hashproof
