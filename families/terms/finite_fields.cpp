#include "finite_fields.hpp"

#include <algorithm>

#include "../numbers/finite_field.hpp"
#include "arithmetic.hpp"
#include "divisibility.hpp"
#include "fields.hpp"
#include "inequalities.hpp"
#include "operations.hpp"
#include "polynomial.hpp"
#include "store.hpp"

namespace hashproof::terms {

Term finite_field(Term polynomial, Term prime) {
  Store& store = prime.store();
  require_shown(is_prime(prime), "{} is prime", prime);
  if (!whole_number(polynomial) || !whole_number(prime) || divides(prime, polynomial)) {
    require_shown(at_most(prime, polynomial), "{} is the order of a field", polynomial);
    return store.make({.op = Op::Field, .operands = {polynomial, prime, store.number(0)}});
  }
  const Term field = store.remembered(Store::Question::Field, polynomial, prime, [&] {
    const FiniteField fixed = {*whole_number(prime), *whole_number(polynomial)};
    if (!fixed.is_field()) return Term();
    return store.make(
        {.op = Op::Field, .operands = {store.number(fixed.order()), prime, polynomial}});
  });
  require_shown(bool(field), "the polynomial {} is irreducible", polynomial);
  return field;
}

Term element(Term number, Term field) {
  if (number.is(Op::InField) && number[1] == field) return number[0];
  const Term prime = characteristic_of(field);
  if (!is_constant(number) || !is_below(number, prime))
    return number.store().make({.op = Op::Element, .operands = {number, field}});
  return number == prime - 1 && !number.is(1) ? number - prime : number;
}

Term in_field(Term polynomial, Term field) {
  polynomial = residue(polynomial, characteristic_of(field));
  if (polynomial.is(Op::Number)) return mod(polynomial, characteristic_of(field));
  if (polynomial.is(Op::Element) && is_below(polynomial[0], order_of(field))) return polynomial[0];
  return polynomial.store().make({.op = Op::InField, .operands = {polynomial, field}});
}

bool is_unit(Term polynomial, Term field) {
  if (polynomial.is(Op::Element))
    return is_positive(polynomial[0]) && is_below(polynomial[0], order_of(field));
  if (polynomial.is(Op::Number)) return cancels(polynomial, {false, characteristic_of(field)});
  if (polynomial->monomials.size() != 1) return false;
  const auto& [coefficient, factors] = polynomial->monomials[0];
  return is_unit(polynomial.store().number(coefficient), field) &&
         std::ranges::all_of(factors, [&](const Factor& each) {
           return is_not_negative(each.exponent) && is_unit(each.base, field);
         });
}

}  // namespace hashproof::terms
