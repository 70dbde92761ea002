#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <string>

#include "../rational.hpp"

namespace hashproof {

/// An exact number made from fractions by + - * / and square roots.
///
/// It is a fraction, or a + b*sqrt(r) where a, b and r use only roots that sort before sqrt(r).
/// One value may have several forms, so only sign() tells whether two are equal.
/// Every operation throws OutOfReach if a form grows past a few hundred terms.
class Real {
 public:
  Real() = default;
  Real(Rational value) : rational_(std::move(value)) {}
  Real(Integer value) : rational_(std::move(value)) {}

  /// Requires: radicand >= 0.
  static Real sqrt(const Real& radicand);

  /// Requires: not zero.
  Real inverse() const;

  int sign() const;
  Integer floor() const;

  /// The fraction, if the form has no root or its value is whole.
  std::optional<Rational> to_rational() const;

  /// The fractions in the form, and the bits of the longest number in them.
  std::size_t terms() const;
  std::size_t bits() const;

  /// A fraction exactly, anything else to six decimals.
  std::string to_string() const;

  friend Real operator+(const Real& x, const Real& y);
  friend Real operator*(const Real& x, const Real& y);
  Real operator-() const { return *this * Integer(-1); }
  friend Real operator-(const Real& x, const Real& y) { return x + -y; }

 private:
  struct Surd;
  struct Interval;

  static Real join(const Real& a, const Real& b, const Real& r);
  static std::strong_ordering compare_forms(const Real& x, const Real& y);
  static std::strong_ordering compare_top_roots(const Real& x, const Real& y);
  Interval enclose(std::size_t precision) const;
  Real norm() const;

  Rational rational_;
  std::shared_ptr<const Surd> surd_;
};

}  // namespace hashproof
