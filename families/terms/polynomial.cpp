#include "polynomial.hpp"

#include <algorithm>

#include "../limits.hpp"
#include "../lists.hpp"
#include "../numbers/arithmetic.hpp"
#include "store.hpp"

namespace hashproof::terms {
namespace {

constexpr int highest_expanded_power = 8;

std::size_t words_of(const Monomial& monomial) {
  return bit_length(monomial.coefficient.numerator()) / 64;
}

/// Merges like monomials.
Term collected(Store& store, std::vector<Monomial> monomials) {
  for (const Monomial& monomial : monomials)
    store.charge(1 + monomial.factors.size() + (words_of(monomial) / 4));
  std::ranges::sort(monomials, {}, &Monomial::factors);
  std::vector<Monomial> merged;
  for (Monomial& monomial : monomials) {
    if (!merged.empty() && merged.back().factors == monomial.factors) {
      merged.back().coefficient = merged.back().coefficient + monomial.coefficient;
    } else {
      merged.push_back(std::move(monomial));
    }
  }
  std::erase_if(merged, [](const Monomial& monomial) { return monomial.coefficient == 0; });
  if (merged.empty()) return store.number(0);
  if (merged.size() == 1) {
    const auto& [coefficient, factors] = merged[0];
    if (factors.empty()) return store.number(coefficient);
    if (coefficient == 1 && factors.size() == 1 && factors[0].exponent.is(1))
      return factors[0].base;
  }
  return store.make({.op = Op::Polynomial, .monomials = std::move(merged)});
}

Rational number_power(const Rational& base, const Integer& exponent) {
  if (base == 0 && exponent < 0) throw Unsupported("a divisor may be 0");
  if (base == 0 || base == 1) return exponent == 0 ? 1 : base;
  if (base == -1) return is_odd(exponent) ? -1 : 1;
  const std::size_t bits = std::max(bit_length(base.numerator()), bit_length(base.denominator()));
  if (abs(exponent) * (bits - 1) > 4 * limits::integer_bits)
    throw Unsupported("a number is too large for the prover");
  const Integer top = pow(base.numerator(), wrap64(abs(exponent)));
  const Integer bottom = pow(base.denominator(), wrap64(abs(exponent)));
  return exponent > 0 ? Rational(top, bottom) : Rational(bottom, top);
}

Integer whole_summand(Term term) {
  for (const Monomial& monomial : monomials_of(term)) {
    if (monomial.factors.empty() && monomial.coefficient.denominator() == 1)
      return monomial.coefficient.numerator();
  }
  return 0;
}

/// A number to a free power, as factors with whole bases.
void add_number_power(const Rational& base, Term exponent, std::vector<Factor>& factors) {
  for (const auto& [part, sign] : {std::pair(base.numerator(), 1), {base.denominator(), -1}}) {
    if (part == 1) continue;
    if (part > 0 && is_power_of_two(part)) {
      factors.push_back({exponent.store().number(2), exponent * sign * (bit_length(part) - 1)});
    } else {
      factors.push_back({exponent.store().number(part), exponent * sign});
    }
  }
}

}  // namespace

std::vector<Monomial> monomials_of(Term term) {
  if (term.is(Op::Polynomial)) return term->monomials;
  if (term.is(0)) return {};
  if (term.is(Op::Number)) return {{term->number, {}}};
  return {{1, {{term, term.store().number(1)}}}};
}

std::vector<Term> summands_of(Term term) {
  std::vector<Term> summands;
  for (Monomial& monomial : monomials_of(term))
    summands.push_back(collected(term.store(), {std::move(monomial)}));
  return summands;
}

Term product_of(Store& store, const Rational& coefficient, std::vector<Factor> factors) {
  std::ranges::sort(factors);
  Monomial result = {coefficient, {}};
  std::vector<Term> to_expand;
  for (std::size_t i = 0; i < factors.size(); ++i) {
    auto [base, exponent] = factors[i];
    while (i + 1 < factors.size() && factors[i + 1].base == base)
      exponent = exponent + factors[++i].exponent;
    const std::optional<Integer> times = whole_number(exponent);
    if (base.is(Op::Number) && (times || base.is(2))) {
      const Integer moved = whole_summand(exponent);
      result.coefficient = result.coefficient * number_power(base->number, moved);
      exponent = exponent - moved;
    } else if (base.is(Op::Polynomial) && times && *times > 0 && *times <= highest_expanded_power) {
      to_expand.insert(to_expand.end(), wrap64(*times), base);
      continue;
    }
    if (!exponent.is(0)) result.factors.push_back({base, exponent});
  }
  Term product = collected(store, {std::move(result)});
  for (const Term base : to_expand) product = product * base;
  return product;
}

Term sum_of(Store& store, const std::vector<Term>& summands) {
  std::vector<Monomial> monomials;
  for (const Term summand : summands) {
    for (Monomial& monomial : monomials_of(summand)) monomials.push_back(std::move(monomial));
  }
  return collected(store, std::move(monomials));
}

Term summands_where(Term term, const std::function<bool(Term)>& passes) {
  std::vector<Term> summands = summands_of(term);
  std::erase_if(summands, [&](Term summand) { return !passes(summand); });
  return sum_of(term.store(), summands);
}

Term operator+(Term a, Term b) {
  if (a.is(Op::Number) && b.is(Op::Number)) return a.store().number(a->number + b->number);
  return sum_of(a.store(), {a, b});
}

Term operator*(Term a, const Rational& b) {
  if (b == 1) return a;
  std::vector<Monomial> monomials = monomials_of(a);
  for (Monomial& monomial : monomials) monomial.coefficient = monomial.coefficient * b;
  return collected(a.store(), std::move(monomials));
}

Term operator*(Term a, Term b) {
  if (a.is(Op::Number)) return b * a->number;
  if (b.is(Op::Number)) return a * b->number;
  std::vector<Term> products;
  const std::vector<Monomial> right = monomials_of(b);
  for (const Monomial& x : monomials_of(a)) {
    for (const Monomial& y : right) {
      std::vector<Factor> factors = x.factors;
      factors.insert(factors.end(), y.factors.begin(), y.factors.end());
      a.store().charge(words_of(x) * words_of(y) / 64);
      products.push_back(product_of(a.store(), x.coefficient * y.coefficient, std::move(factors)));
    }
  }
  return sum_of(a.store(), products);
}

Term operator-(Term a, Term b) { return a + -b; }
Term operator+(Term a, const Rational& b) { return b == 0 ? a : a + a.store().number(b); }
Term operator-(Term a, const Rational& b) { return a + (0 - b); }

Term power(Term base, Term exponent) {
  Store& store = base.store();
  if (exponent.is(1)) return base;
  const std::vector<Monomial> monomials = monomials_of(base);
  if (monomials.size() != 1) return product_of(store, 1, {{base, exponent}});
  std::vector<Factor> factors;
  for (const Factor& factor : monomials[0].factors)
    factors.push_back({factor.base, factor.exponent * exponent});
  if (const std::optional<Integer> times = whole_number(exponent))
    return product_of(store, number_power(monomials[0].coefficient, *times), std::move(factors));
  add_number_power(monomials[0].coefficient, exponent, factors);
  return product_of(store, 1, std::move(factors));
}

Term power(Term base, const Integer& exponent) {
  return power(base, base.store().number(exponent));
}

Term two_to(Term exponent) { return power(exponent.store().number(2), exponent); }

std::vector<Term> atoms_of(Term term) {
  std::vector<Term> atoms;
  for (const Monomial& monomial : monomials_of(term)) {
    for (const auto& [base, exponent] : monomial.factors) {
      if (!base.is(Op::Number)) atoms.push_back(base);
      if (exponent.is(Op::Number)) continue;
      for (const Term atom : atoms_of(exponent)) atoms.push_back(atom);
    }
  }
  return sorted_distinct(std::move(atoms));
}

std::optional<Line> as_line(Term term, Term atom) {
  Store& store = term.store();
  std::vector<Monomial> slope;
  std::vector<Monomial> rest;
  for (Monomial& monomial : monomials_of(term)) {
    const bool has_atom = std::erase(monomial.factors, Factor{atom, store.number(1)}) != 0;
    (has_atom ? slope : rest).push_back(std::move(monomial));
  }
  const Line line = {collected(store, std::move(slope)), collected(store, std::move(rest))};
  for (const Term part : {line.slope, line.rest}) {
    if (std::ranges::count(atoms_of(part), atom) != 0) return std::nullopt;
  }
  return line;
}

std::optional<Integer> whole_number(Term term) {
  if (!term || !term.is(Op::Number) || term->number.denominator() != 1) return std::nullopt;
  return term->number.numerator();
}

}  // namespace hashproof::terms
