#pragma once

#include <cstdint>
#include <vector>

#include "../numbers/finite_field.hpp"
#include "expression.hpp"

namespace hashproof::formula {

/// How hash values are subtracted.
enum class Subtraction : std::uint8_t {
  OfNumbers,  // modulo the number of buckets
  ByXor,      // in GF(2^n), and of vectors of bits
  Other
};

/// What stands behind a formula whose fields and vectors were rewritten as whole numbers.
struct Written {
  Formula formula;
  /// Those whose order is no prime.
  std::vector<FiniteField> fields = {};
  /// If a hash value is a vector, the set of them all. The formula then gives its index there. It
  /// has no names, unless constants are free.
  Expression values = {};
  /// Whether a hash value, or each entry of it, is an element of a field.
  bool gives_elements = false;
  Subtraction subtraction = Subtraction::OfNumbers;
};

}  // namespace hashproof::formula
