#include "lattice.hpp"

#include "../../../families/numbers/arithmetic.hpp"

namespace hashproof::counting {

Lattice::Lattice(std::size_t dimensions, Integer modulus)
    : modulus_(std::move(modulus)), rows_(dimensions, Point(dimensions)) {
  for (std::size_t i = 0; i < dimensions; ++i) rows_[i][i] = modulus_;
}

// Each step changes a row and the vector by a matrix of determinant 1, so that they span the same.
// Entries after position i may be reduced, because the later rows span those multiples of the
// modulus.
void Lattice::add(Point vector) {
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    const Integer b = floor_mod(vector[i], modulus_);
    if (b == 0) continue;
    Point& row = rows_[i];
    const Integer a = row[i];
    const Integer divisor = gcd(a, b);
    const Integer y = bezout(b, a);
    const Integer x = floor_div(divisor - y * b, a);
    const Integer a_part = floor_div(a, divisor);
    const Integer b_part = floor_div(b, divisor);
    row[i] = divisor;
    for (std::size_t j = i + 1; j < rows_.size(); ++j) {
      if (row[j] == 0 && vector[j] == 0) continue;
      const Integer old = std::exchange(row[j], floor_mod(x * row[j] + y * vector[j], modulus_));
      vector[j] = floor_mod(a_part * vector[j] - b_part * old, modulus_);
    }
  }
}

Integer Lattice::size() const {
  Integer size = 1;
  for (std::size_t i = 0; i < rows_.size(); ++i) size *= floor_div(modulus_, rows_[i][i]);
  return size;
}

Point Lattice::least(Point point) const {
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    const Integer times = floor_div(point[i], rows_[i][i]);
    for (std::size_t j = i; j < rows_.size() && times != 0; ++j)
      point[j] = floor_mod(point[j] - times * rows_[i][j], modulus_);
  }
  return point;
}

}  // namespace hashproof::counting
