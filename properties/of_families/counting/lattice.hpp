#pragma once

#include <vector>

#include "../../../families/integer.hpp"

namespace hashproof::counting {

using Point = std::vector<Integer>;

/// A subgroup of the vectors modulo some number. For a prime, its size is the prime to the rank.
class Lattice {
 public:
  /// Just the zero vector.
  Lattice(std::size_t dimensions, Integer modulus);

  /// Adds all multiples of the vector.
  void add(Point vector);

  const Integer& modulus() const { return modulus_; }
  Integer size() const;

  /// Row i of a basis: 0 before position i, and a divisor of the modulus there.
  const Point& row(std::size_t i) const { return rows_[i]; }

  /// The lexicographically first vector of point + this, with entries in 0..modulus - 1.
  Point least(Point point) const;
  bool contains(const Point& point) const { return least(point) == Point(point.size()); }

 private:
  Integer modulus_;
  std::vector<Point> rows_;
};

}  // namespace hashproof::counting
