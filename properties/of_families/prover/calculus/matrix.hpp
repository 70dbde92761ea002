#pragma once

#include <set>

#include "bilinear.hpp"
#include "statement.hpp"

namespace hashproof::calculus {

/// A term of fixed size with its loops written out: rows that are linear in the key and in the
/// parameters, over a prime field. The variables of the parameters are independent.
struct Matrix {
  std::vector<Bilinear> rows;
  /// What each variable of the key is, or is a bit of. Variable n is at n - 1.
  std::vector<Term> inputs;
  /// The variables of the parameters that are uniform in the field.
  std::set<std::size_t> uniform;
};

/// One row, for the value modulo a number. Throws Unmet.
Matrix matrix_modulo(Term value, const Integer& modulus);

/// A row for each bit of the value. Throws Unmet.
Matrix matrix_of_bits(Term value);

}  // namespace hashproof::calculus
