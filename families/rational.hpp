#pragma once

#include <compare>
#include <concepts>
#include <iosfwd>
#include <string>
#include <utility>

#include "integer.hpp"

namespace hashproof {

/// An exact fraction, kept in lowest terms with a positive denominator.
class Rational {
 public:
  Rational() = default;
  Rational(Integer whole) : numerator_(std::move(whole)) {}
  template <std::integral T>
  Rational(T whole) : numerator_(whole) {}

  /// Throws std::domain_error if the denominator is zero.
  Rational(const Integer& numerator, const Integer& denominator);

  const Integer& numerator() const { return numerator_; }
  const Integer& denominator() const { return denominator_; }

  /// "3/2", or "3" for a whole number.
  std::string to_string() const;

  friend Rational operator+(const Rational& a, const Rational& b);
  friend Rational operator-(const Rational& a, const Rational& b);
  friend Rational operator*(const Rational& a, const Rational& b);
  friend Rational operator/(const Rational& a, const Rational& b);
  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b);
  friend bool operator==(const Rational& a, const Rational& b) = default;
  friend std::ostream& operator<<(std::ostream& out, const Rational& value);

 private:
  Integer numerator_;
  Integer denominator_ = 1;
};

}  // namespace hashproof
