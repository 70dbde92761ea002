#include "real.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "../error.hpp"
#include "../limits.hpp"
#include "arithmetic.hpp"

namespace hashproof {
namespace {

constexpr std::size_t max_terms = 400;
// The roots of one number share this many bits, which bounds the time of one product.
constexpr std::size_t max_total_bits = 2 * limits::integer_bits;

}  // namespace

struct Real::Surd {
  Real a;
  Real b;
  Real r;
  std::size_t terms;
  std::size_t bits;
};

/// low <= value * 2^precision <= high.
struct Real::Interval {
  Integer low;
  Integer high;
};

std::size_t Real::terms() const { return surd_ ? surd_->terms : 1; }

std::size_t Real::bits() const {
  if (surd_) return surd_->bits;
  return std::max(bit_length(rational_.numerator()), bit_length(rational_.denominator()));
}

Real Real::join(const Real& a, const Real& b, const Real& r) {
  if (!b.surd_ && b.rational_ == 0) return a;
  const std::size_t terms = a.terms() + b.terms() + r.terms();
  const std::size_t bits = std::max({a.bits(), b.bits(), r.bits()});
  if (terms > max_terms || terms * bits > max_total_bits) {
    throw OutOfReach(fmt::format(
        "exact arithmetic on these square roots needs {} terms of up to {} bits, past the limit of "
        "{} terms and {} bits in all",
        terms, bits, max_terms, max_total_bits));
  }
  Real result;
  result.surd_ = std::make_shared<const Surd>(Surd{a, b, r, terms, bits});
  return result;
}

// Fewer terms sort first, so a root sorts after every root inside its radicand.
std::strong_ordering Real::compare_forms(const Real& x, const Real& y) {
  if (x.terms() != y.terms()) return x.terms() <=> y.terms();
  if (!x.surd_) return x.rational_ <=> y.rational_;
  if (x.surd_ == y.surd_) return std::strong_ordering::equal;
  if (const auto order = compare_forms(x.surd_->r, y.surd_->r); std::is_neq(order)) return order;
  if (const auto order = compare_forms(x.surd_->a, y.surd_->a); std::is_neq(order)) return order;
  return compare_forms(x.surd_->b, y.surd_->b);
}

std::strong_ordering Real::compare_top_roots(const Real& x, const Real& y) {
  if (x.surd_ && y.surd_) return compare_forms(x.surd_->r, y.surd_->r);
  return (x.surd_ != nullptr) <=> (y.surd_ != nullptr);
}

Real operator+(const Real& x, const Real& y) {
  if (!x.surd_ && !y.surd_) return x.rational_ + y.rational_;
  const auto order = Real::compare_top_roots(x, y);
  if (std::is_lt(order)) return y + x;
  const Real::Surd& s = *x.surd_;
  if (std::is_gt(order)) return Real::join(s.a + y, s.b, s.r);
  return Real::join(s.a + y.surd_->a, s.b + y.surd_->b, s.r);
}

Real operator*(const Real& x, const Real& y) {
  if (!x.surd_ && !y.surd_) return x.rational_ * y.rational_;
  const auto order = Real::compare_top_roots(x, y);
  if (std::is_lt(order)) return y * x;
  const Real::Surd& s = *x.surd_;
  if (std::is_gt(order)) return Real::join(s.a * y, s.b * y, s.r);
  const Real::Surd& t = *y.surd_;
  return Real::join(s.a * t.a + s.b * t.b * s.r, s.a * t.b + s.b * t.a, s.r);
}

Real Real::sqrt(const Real& radicand) {
  if (radicand.sign() == 0) return {};
  if (radicand.surd_) return join({}, Integer(1), radicand);
  // sqrt(n/d) = sqrt(n*d)/d
  const Integer& denominator = radicand.rational_.denominator();
  const Integer whole = radicand.rational_.numerator() * denominator;
  const Integer root = floor_sqrt(whole);
  if (root * root == whole) return Rational(root, denominator);
  return join({}, Rational(1, denominator), whole);
}

// (a + b*sqrt(r)) * (a - b*sqrt(r)), which has one root fewer.
Real Real::norm() const { return surd_->a * surd_->a - surd_->b * surd_->b * surd_->r; }

Real Real::inverse() const {
  if (!surd_) return Rational(1) / rational_;
  const Real product = norm();
  // If the conjugate is zero, b*sqrt(r) = a and the value is 2a.
  if (product.sign() == 0) return (surd_->a + surd_->a).inverse();
  return join(surd_->a, -surd_->b, surd_->r) * product.inverse();
}

Real::Interval Real::enclose(std::size_t precision) const {
  if (!surd_) {
    const Integer scaled = rational_.numerator() << precision;
    return {floor_div(scaled, rational_.denominator()), ceil_div(scaled, rational_.denominator())};
  }
  const Interval a = surd_->a.enclose(precision);
  const Interval b = surd_->b.enclose(precision);
  const Interval r = surd_->r.enclose(precision);
  const Integer root_low = floor_sqrt(std::max(r.low, Integer(0)) << precision);
  const Integer root_high = (r.high == r.low ? root_low : floor_sqrt(r.high << precision)) + 1;
  const Integer low = b.low * (b.low.sign() < 0 ? root_high : root_low);
  const Integer high = b.high * (b.high.sign() < 0 ? root_low : root_high);
  return {a.low + (low >> precision), a.high + (high >> precision) + 1};
}

int Real::sign() const {
  if (!surd_) return rational_.numerator().sign();
  const Interval near = enclose(64);
  if (near.low.sign() > 0) return 1;
  if (near.high.sign() < 0) return -1;
  // No precision shows that a number is zero, so close calls are settled by squaring.
  const int of_a = surd_->a.sign();
  const int of_b = surd_->b.sign();
  if (of_a == 0) return of_b;
  if (of_b == 0 || of_a == of_b) return of_a;
  return of_a * norm().sign();
}

Integer Real::floor() const {
  if (!surd_) return floor_div(rational_.numerator(), rational_.denominator());
  for (std::size_t precision = bits() + 16;; precision *= 2) {
    const Interval near = enclose(precision);
    Integer low = near.low >> precision;
    Integer high = near.high >> precision;
    if (low == high) return low;
    if (low + 1 == high) return (*this - high).sign() < 0 ? low : high;
  }
}

std::optional<Rational> Real::to_rational() const {
  if (!surd_) return rational_;
  const Integer whole = floor();
  if ((*this - whole).sign() == 0) return Rational(whole);
  return std::nullopt;
}

std::string Real::to_string() const {
  if (!surd_) return rational_.to_string();
  if (sign() < 0) return "-" + (-*this).to_string();
  const Integer scale = 1000000;
  const Integer scaled = (*this * scale).floor();
  return fmt::format("{}.{:06}...", floor_div(scaled, scale).to_string(),
                     wrap64(floor_mod(scaled, scale)));
}

}  // namespace hashproof
