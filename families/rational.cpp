#include "rational.hpp"

#include <ostream>
#include <stdexcept>

#include "numbers/arithmetic.hpp"

namespace hashproof {

Rational::Rational(const Integer& numerator, const Integer& denominator) {
  if (denominator == 0) throw std::domain_error("a fraction cannot have the denominator 0");
  const Integer common = gcd(numerator, denominator) * denominator.sign();
  numerator_ = floor_div(numerator, common);
  denominator_ = floor_div(denominator, common);
}

std::string Rational::to_string() const {
  if (denominator_ == 1) return numerator_.to_string();
  return numerator_.to_string() + "/" + denominator_.to_string();
}

Rational operator+(const Rational& a, const Rational& b) {
  return {a.numerator_ * b.denominator_ + b.numerator_ * a.denominator_,
          a.denominator_ * b.denominator_};
}

Rational operator-(const Rational& a, const Rational& b) { return a + b * -1; }

Rational operator*(const Rational& a, const Rational& b) {
  return {a.numerator_ * b.numerator_, a.denominator_ * b.denominator_};
}

Rational operator/(const Rational& a, const Rational& b) {
  return {a.numerator_ * b.denominator_, a.denominator_ * b.numerator_};
}

std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
  return a.numerator_ * b.denominator_ <=> b.numerator_ * a.denominator_;
}

std::ostream& operator<<(std::ostream& out, const Rational& value) {
  return out << value.to_string();
}

}  // namespace hashproof
