#pragma once

#include <optional>

#include "expression.hpp"

// Under an outer `mod`, sums, products and powers of whole numbers may be reduced as they go. That
// changes no value, and keeps `a**x mod p` or a long polynomial small. Both evaluators do it.
namespace hashproof::formula {

/// In a chain such as `a * b**c % m` or `sum(...) mod m`, the position of the modulus, if there is
/// a power or a loop before it that could grow long.
std::optional<std::size_t> early_modulus(const Expression& chain);

/// Whether a node's residue follows from those of its operands: of a power's base, and of a loop's
/// body and start.
bool is_ring_operation(const Expression& e);

}  // namespace hashproof::formula
