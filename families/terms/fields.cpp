#include "fields.hpp"

#include <algorithm>

#include "../numbers/arithmetic.hpp"
#include "../numbers/certificate.hpp"
#include "divisibility.hpp"
#include "finite_fields.hpp"
#include "inequalities.hpp"
#include "polynomial.hpp"
#include "store.hpp"

namespace hashproof::terms {

bool is_prime(Term term) {
  Store& store = term.store();
  if (store.rest_on(Hypothesis::Says::Prime, term)) return true;
  const std::optional<Integer> number = whole_number(term);
  return number && store.remembered(Store::Question::Field, term, {},
                                    [&] { return store.is_proven_prime(*number) ? term : Term(); });
}

bool has_no_zero_divisors(const Ring& ring) {
  if (ring.field) return is_prime(characteristic_of(ring.field));
  const Term modulus = ring.modulus;
  if (!modulus || !ring.is_binary) return !modulus || is_prime(modulus);
  return bool(modulus.store().remembered(Store::Question::Field, modulus, modulus, [&] {
    return is_irreducible(*whole_number(modulus)) ? modulus : Term();
  }));
}

bool cancels(Term factor, const Ring& ring) {
  if (factor.is(1)) return true;
  if (ring.field) return is_unit(factor, ring.field);
  const Term modulus = ring.modulus;
  const Term size = !ring.is_binary && is_positive(-factor) ? -factor : factor;
  if (!modulus) return is_positive(size);
  if (!is_integer(factor)) return false;
  if (ring.is_binary) {
    return is_positive(factor) && is_below(factor, two_to(bits_of(modulus) - 1)) &&
           has_no_zero_divisors(ring);
  }
  if (size.is(1) || (log_two(modulus) && is_odd(factor)) || (log_two(size) && is_odd(modulus)))
    return true;
  if (whole_number(factor) && whole_number(modulus))
    return gcd(*whole_number(factor), *whole_number(modulus)) == 1;
  if (is_positive(size) && is_below(size, modulus) && is_prime(modulus)) return true;
  if (factor->monomials.size() != 1) return false;
  const auto& [coefficient, factors] = factor->monomials[0];
  return cancels(factor.store().number(coefficient), ring) &&
         std::ranges::all_of(factors, [&](const Factor& each) {
           return is_not_negative(each.exponent) && cancels(each.base, ring);
         });
}

}  // namespace hashproof::terms
