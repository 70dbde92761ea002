#pragma once

#include <optional>

#include "expression.hpp"

// Under an outer `mod`, sums, products and powers of whole numbers may be reduced as they go. That
// changes no value, and keeps `a**x mod p` or a long polynomial small. Both evaluators do it.
namespace hashproof::formula {

struct EarlyModulus {
  /// Among the operands.
  std::size_t position;
  /// Only powers of two could grow. They are mostly word sizes, and cheaper in full, so they are
  /// reduced only once they prove too long.
  bool is_last_resort;
};

/// For a chain such as `a * b**c % m` or `sum(...) mod m`, if there is a power or a loop before the
/// modulus that could grow long.
std::optional<EarlyModulus> early_modulus(const Expression& chain);

/// Whether it has no name and no h(...) in it.
bool is_all_literals(const Expression& e);

/// Whether a node's residue follows from those of its operands: of a power's base, and of a loop's
/// body and start.
bool is_ring_operation(const Expression& e);

}  // namespace hashproof::formula
