#pragma once

#include "expansion.hpp"

// As in inequalities.hpp, false only means that no proof was found.
namespace hashproof::terms {

/// By a hypothesis, or by the store's test of numbers.
bool is_prime(Term term);

/// Whether a product in it is 0 only if a factor is.
bool has_no_zero_divisors(const Ring& ring);

/// Whether multiplying by the factor is injective in the ring, for each value of its symbols.
bool cancels(Term factor, const Ring& ring);

}  // namespace hashproof::terms
