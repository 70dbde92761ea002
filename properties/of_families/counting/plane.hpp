#pragma once

#include "lattice.hpp"

// Points (u, v) of a shifted lattice in the square 0..modulus - 1, counted by floor sums.
namespace hashproof::counting {

/// first, first + step, ... below end.
struct Run {
  Integer first;
  Integer step;
  Integer end;
};

/// The points of origin + lattice with u in one run and v in the other. Requires: runs in the
/// square.
Integer count_in_runs(const Lattice& lattice, const Point& origin, const Run& us, const Run& vs);

/// The points of origin + lattice with u - v = difference modulo `step`.
Integer count_with_difference(const Lattice& lattice, const Point& origin,
                              const Integer& difference, const Integer& step);

}  // namespace hashproof::counting
