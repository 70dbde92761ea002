#include "divisibility.hpp"

#include <algorithm>

#include "../numbers/arithmetic.hpp"
#include "inequalities.hpp"
#include "polynomial.hpp"
#include "store.hpp"

namespace hashproof::terms {
namespace {

Integer twos_in(const Rational& number) {
  const auto trailing_zeros = [](const Integer& n) { return Integer(bit_length(n & -n) - 1); };
  return trailing_zeros(number.numerator()) - trailing_zeros(number.denominator());
}

/// The exponent of 2 in it, as far as its number and its power of 2 go.
Term twos_in(Store& store, const Monomial& monomial) {
  Term twos = store.number(twos_in(monomial.coefficient));
  for (const auto& [base, exponent] : monomial.factors) twos = base.is(2) ? twos + exponent : twos;
  return twos;
}

bool is_integer(Store& store, const Monomial& monomial) {
  const auto is_whole = [](const Factor& factor) {
    return factor.base.is(2) || (is_integer(factor.base) && is_not_negative(factor.exponent));
  };
  return is_power_of_two(monomial.coefficient.denominator()) &&
         std::ranges::all_of(monomial.factors, is_whole) &&
         is_not_negative(twos_in(store, monomial));
}

/// A power that is a fraction for some values, with the part of its exponent that makes it one.
std::optional<Factor> some_denominator(Term term) {
  Store& store = term.store();
  for (const Monomial& monomial : monomials_of(term)) {
    for (const auto& [base, exponent] : monomial.factors) {
      const Term negative = summands_where(
          exponent, [](Term summand) { return monomials_of(summand)[0].coefficient < 0; });
      if (!negative.is(0)) return Factor{base, -negative};
    }
    if (monomial.coefficient.denominator() != 1)
      return Factor{store.number(monomial.coefficient.denominator()), store.number(1)};
  }
  return std::nullopt;
}

/// The part of a monomial that changes with the index, as a base and its exponent.
std::optional<Line> exponent_along(Term index, Term term, Term& base) {
  for (const Monomial& monomial : monomials_of(term)) {
    for (const Factor& factor : monomial.factors) {
      if (!is_constant(factor.base) || !mentions(factor.exponent, index->free)) continue;
      base = factor.base;
      return as_line(factor.exponent, index);
    }
  }
  return std::nullopt;
}

/// The base and the weight that the term's powers suggest. Callers check that they fit.
std::optional<Factor> likely_weight(Term index, Term term) {
  Term root;
  const std::optional<Line> line = exponent_along(index, term, root);
  if (!line || !is_constant(line->slope) || !is_integer(line->slope) || !is_positive(root))
    return std::nullopt;
  const bool rises = is_not_negative(line->slope);
  if (!rises && !is_not_negative(-line->slope)) return std::nullopt;
  const Term base = power(root, rises ? line->slope : -line->slope);
  return Factor{base, rises ? index : count_of(index) - 1 - index};
}

}  // namespace

bool is_integer(Term term) {
  if (term.is(Op::Number)) return term->number.denominator() == 1;
  if (term.is(Op::Max)) return is_integer(term[0]) && is_integer(term[1]);
  return std::ranges::all_of(term->monomials, [&](const Monomial& monomial) {
    return is_integer(term.store(), monomial);
  });
}

Term quotient(Term term, Term divisor) {
  if (term.is(0)) return term;
  if (monomials_of(divisor).size() == 1) {
    const Term result = term / divisor;
    return is_integer(result) ? result : Term();
  }
  const Term first = summands_of(divisor)[0];
  for (const Term summand : summands_of(term)) {
    const Term result = summand / first;
    if (is_integer(result) && result * divisor == term) return result;
  }
  return {};
}

Division divide(Term term, Term divisor) {
  Store& store = term.store();
  if (const Term whole = quotient(term, divisor)) return {whole, store.number(0)};
  std::vector<Term> multiples;
  std::vector<Term> rest;
  for (const Term summand : summands_of(term)) {
    const Term multiple = quotient(summand, divisor);
    (multiple ? multiples : rest).push_back(multiple ? multiple : summand);
  }
  return {sum_of(store, multiples), sum_of(store, rest)};
}

std::optional<Fraction> as_fraction(Term term) {
  constexpr int most_denominators = 16;
  Store& store = term.store();
  Fraction fraction = {term, store.number(1)};
  for (int round = 0; round < most_denominators; ++round) {
    const std::optional<Factor> below = some_denominator(fraction.numerator);
    if (!below) return fraction;
    if (!is_positive(below->base)) break;
    // A sum that is multiplied out first would not cancel.
    std::vector<Term> summands;
    for (Monomial& monomial : monomials_of(fraction.numerator)) {
      monomial.factors.push_back(*below);
      summands.push_back(product_of(store, monomial.coefficient, monomial.factors));
    }
    fraction = {sum_of(store, summands),
                fraction.denominator * power(below->base, below->exponent)};
  }
  return std::nullopt;
}

Term exponent_of_two(Term term) {
  const std::vector<Monomial> monomials = monomials_of(term);
  if (monomials.size() != 1 || monomials[0].coefficient <= 0) return {};
  const auto& [coefficient, factors] = monomials[0];
  const bool is_power =
      is_power_of_two(coefficient.numerator()) && is_power_of_two(coefficient.denominator()) &&
      std::ranges::all_of(factors, [](const Factor& factor) { return factor.base.is(2); });
  return is_power ? twos_in(term.store(), monomials[0]) : Term();
}

Term log_two(Term term) {
  const Term exponent = term ? exponent_of_two(term) : term;
  return exponent && is_not_negative(exponent) ? exponent : Term();
}

Term power_of_two_in(Term term) {
  Term least;
  for (const Monomial& monomial : monomials_of(term)) {
    const Term twos = twos_in(term.store(), monomial);
    if (least && at_most(least, twos)) continue;
    if (least && !at_most(twos, least)) return term.store().number(1);
    least = twos;
  }
  const bool is_known = least && is_not_negative(least) && is_integer(term);
  return is_known ? two_to(least) : term.store().number(1);
}

Term common_factor(Term term, const Symbols& excluded) {
  Store& store = term.store();
  const std::vector<Monomial> monomials = monomials_of(term);
  if (monomials.empty()) return store.number(1);
  Integer number;
  std::vector<Factor> shared = monomials[0].factors;
  for (const Monomial& monomial : monomials) {
    number = gcd(number, monomial.coefficient.numerator());
    std::erase_if(shared, [&](const Factor& factor) {
      return mentions(factor.base, excluded) || mentions(factor.exponent, excluded) ||
             factor.base.is(2) || std::ranges::count(monomial.factors, factor) == 0;
    });
  }
  while (!hashproof::is_odd(number)) number = number >> 1;
  const Term twos = power_of_two_in(term);
  const bool are_negative = std::ranges::all_of(
      monomials, [](const Monomial& monomial) { return monomial.coefficient < 0; });
  const Term factor = product_of(store, are_negative ? -number : number, std::move(shared));
  return mentions(twos, excluded) ? factor : factor * twos;
}

bool is_odd(Term term) {
  Store& store = term.store();
  if (store.rest_on(Hypothesis::Says::Odd, term)) return true;
  if (const std::optional<Integer> number = whole_number(term)) return hashproof::is_odd(*number);
  if (term->symbol != nullptr) {
    const Values& values = term->symbol->values;
    if (values.are_primes) return at_most(store.number(3), values.low);
    return values.step && divides(store.number(2), values.step) && is_odd(values.low);
  }
  if (!term.is(Op::Polynomial) || !is_integer(term)) return false;
  const Term rest = divide(term, store.number(2)).rest;
  if (rest != term) return is_odd(rest);
  const Monomial& first = term->monomials[0];
  return term->monomials.size() == 1 && is_odd(store.number(first.coefficient)) &&
         std::ranges::all_of(first.factors, [](const Factor& f) { return is_odd(f.base); });
}

std::optional<Digits> as_digits(Term index, Term body) {
  const std::optional<Factor> weight = likely_weight(index, body);
  const Term digit = weight ? quotient(body, power(weight->base, weight->exponent)) : Term();
  if (!digit || !is_below(digit, weight->base)) return std::nullopt;
  return Digits{digit, weight->base};
}

std::optional<Places> as_places(Term index, Term weight) {
  const std::optional<Factor> likely = likely_weight(index, weight);
  const Term lowest = likely ? quotient(weight, power(likely->base, likely->exponent)) : Term();
  if (!lowest || !is_constant(lowest) || !is_positive(lowest)) return std::nullopt;
  return Places{lowest, likely->base};
}

}  // namespace hashproof::terms
