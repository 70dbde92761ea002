#include "operations.hpp"

#include <algorithm>

#include "../numbers/arithmetic.hpp"
#include "../numbers/primes.hpp"
#include "divisibility.hpp"
#include "finite_fields.hpp"
#include "inequalities.hpp"
#include "polynomial.hpp"
#include "store.hpp"

namespace hashproof::terms {
namespace {

Term node(Op op, std::vector<Term> operands) {
  Store& store = operands[0].store();
  return store.make({.op = op, .operands = std::move(operands)});
}

/// A bound or a case of an argument may put 0 where the formula never has it.
void require_divisor(Term divisor) {
  if (divisor.is(Op::Number) && divisor->number <= 0) throw Unsupported("a divisor may be 0");
}

Term unordered_node(Op op, std::vector<Term> operands) {
  std::ranges::sort(operands);
  return node(op, std::move(operands));
}

/// k * (y mod q) + c * (y div q) is k * y modulo any divisor of c - k * q. That is how code reduces
/// modulo 2^n - 1 by a shift and an addition.
Term with_halves_joined(Term value, Term modulus) {
  for (const Term high : atoms_of(value)) {
    if (!high.is(Op::Div) || !is_constant(high[1])) continue;
    const std::optional<Line> upper = as_line(value, high);
    const Term low = mod(high[0], high[1]);
    const std::optional<Line> lower =
        upper && low.is(Op::Mod) ? as_line(upper->rest, low) : std::nullopt;
    if (lower && !lower->slope.is(0) && divides(modulus, upper->slope - lower->slope * high[1]))
      return lower->rest + lower->slope * high[0];
  }
  return {};
}

Term residue_of_polynomial(Term value, Term modulus) {
  if (const Term joined = with_halves_joined(value, modulus)) return residue(joined, modulus);
  std::vector<Term> summands;
  for (const Monomial& monomial : monomials_of(divide(value, modulus).rest)) {
    Term product = value.store().number(monomial.coefficient);
    for (const auto& [base, exponent] : monomial.factors)
      product = product * power(is_constant(base) ? base : residue(base, modulus), exponent);
    summands.push_back(product);
  }
  return sum_of(value.store(), summands);
}

/// Whether `field` lies wholly in bits where `word` has zeros.
bool fits_into(Term field, Term word) {
  const Term twos = power_of_two_in(word);
  if (is_below(field, twos)) return true;
  const Term bits = bits_of(field);
  return bits && is_below(divide(word, two_to(bits)).rest, power_of_two_in(field));
}

bool share_no_bit(Term a, Term b) { return fits_into(a, b) || fits_into(b, a); }

Term masked(Term value, Term mask) {
  if (reads_key(mask) || reads_parameters(mask)) return {};
  if (log_two(mask + 1)) return mod(value, mask + 1);
  if (log_two(-mask)) return div(value, -mask) * -mask;
  const Term lowest_bit = power_of_two_in(mask);
  if (!log_two(mask + lowest_bit) || !is_not_negative(mask)) return {};
  return div(mod(value, mask + lowest_bit), lowest_bit) * lowest_bit;
}

/// `b - M if b >= M else b` is b mod M for b below 2M, and so is `0 if b >= M else b` up to M.
Term as_last_subtraction(Term condition, Term then, Term otherwise) {
  const Term modulus = otherwise - condition;
  if (!is_constant(modulus) || !is_positive(modulus)) return {};
  const bool reduces = (then == condition && is_below(otherwise, modulus * 2)) ||
                       (then.is(0) && is_below(otherwise, modulus + 1));
  return reduces ? mod(otherwise, modulus) : Term();
}

/// Whether it is the top digits of a remainder, which a further step by this factor would not cut
/// between two digits. Merging that step into the quotient would hide them.
bool is_cut_unevenly(Term quotient, Term factor) {
  return quotient[0].is(Op::Mod) && divides(quotient[1], quotient[0][1]) &&
         is_constant(quotient[1] * factor) && !divides(quotient[1] * factor, quotient[0][1]);
}

Term rebuilt(Term term, const std::vector<Term>& parts) {
  Store& store = term.store();
  switch (term->op) {
    case Op::Entry: return entry(*term->symbol, parts);
    case Op::Mod: return mod(parts[0], parts[1]);
    case Op::Div: return div(parts[0], parts[1]);
    case Op::Sum: return sum_over(parts[0], parts[1]);
    case Op::XorSum: return xor_over(parts[0], parts[1]);
    case Op::Xor: return xor_of(store, parts);
    case Op::And: return bit_and(parts[0], parts[1]);
    case Op::Or: return bit_or(parts[0], parts[1]);
    case Op::CarrylessMod: return carryless_mod(parts[0], parts[1]);
    case Op::Popcount: return popcount(parts[0]);
    case Op::NotNegative: return not_negative(parts[0]);
    case Op::Choice: return choice(parts[0], parts[1], parts[2]);
    case Op::Max: return maximum(parts[0], parts[1]);
    case Op::Lookup: return lookup(parts[0], {parts.begin() + 1, parts.end()});
    case Op::NthPrime: return nth_prime(parts[0]);
    case Op::Field: return node(Op::Field, parts);
    case Op::Element: return element(parts[0], parts[1]);
    case Op::InField: return in_field(parts[0], parts[1]);
    case Op::CarrylessProduct: {
      std::vector<Factor> factors;
      for (std::size_t i = 0; i < parts.size(); i += 2) factors.push_back({parts[i], parts[i + 1]});
      return carryless_product(store, factors);
    }
    default: {
      std::vector<Term> summands;
      auto part = parts.begin();
      for (const Monomial& monomial : term->monomials) {
        Term& product = summands.emplace_back(store.number(monomial.coefficient));
        for (std::size_t i = 0; i < monomial.factors.size(); ++i, part += 2)
          product = product * power(part[0], part[1]);
      }
      return sum_of(store, summands);
    }
  }
}

}  // namespace

Term entry(const Symbol& vector, std::vector<Term> indices) {
  Store& store = indices[0].store();
  return store.make({.op = Op::Entry, .operands = std::move(indices), .symbol = &vector});
}

Term residue(Term value, Term modulus) {
  if (value.is(Op::Mod)) return divides(modulus, value[1]) ? residue(value[0], modulus) : value;
  if (value.is(Op::Sum)) return sum_over(value[0], residue(value[1], modulus));
  if (!value.is(Op::Polynomial)) return value == modulus ? value.store().number(0) : value;
  const Term result = value.store().remembered(Store::Question::Residue, value, modulus, [&] {
    return residue_of_polynomial(value, modulus);
  });
  return result ? result : value;
}

Term mod(Term value, Term modulus) {
  Store& store = value.store();
  require_divisor(modulus);
  if (modulus.is(1)) return store.number(0);
  value = residue(value, modulus);
  if (value.is(Op::Number) && modulus.is(Op::Number))
    return store.number(floor_mod(value->number.numerator(), modulus->number.numerator()));
  if (is_below(value, modulus)) return value;
  if (value.is(Op::Div) && !is_cut_unevenly(value, modulus))
    return div(mod(value[0], value[1] * modulus), value[1]);
  if (const Term twos = power_of_two_in(value); !twos.is(1) && divides(twos, modulus))
    return mod(value / twos, modulus / twos) * twos;
  return node(Op::Mod, {value, modulus});
}

Term div(Term value, Term divisor) {
  require_divisor(divisor);
  if (value.is(Op::Number) && divisor.is(Op::Number))
    return value.store().number(floor_div(value->number.numerator(), divisor->number.numerator()));
  if (value.is(Op::Div) && !is_cut_unevenly(value, divisor))
    return div(value[0], value[1] * divisor);
  const auto [multiple, rest] = divide(value, divisor);
  if (is_below(rest, divisor)) return multiple;
  if (is_below(rest + divisor, divisor)) return multiple - 1;
  if (is_constant(value) && !multiple.is(0) && is_not_negative(rest))
    return multiple + div(rest, divisor);
  if (const Term twos = power_of_two_in(value); !twos.is(1) && divides(twos, divisor))
    return div(value / twos, divisor / twos);
  return node(Op::Div, {value, divisor});
}

Term ceil_div(Term value, Term divisor) { return div(value - 1, divisor) + 1; }

Term sum_over(Term index, Term body) {
  return mentions(body, index->free) ? node(Op::Sum, {index, body}) : body * count_of(index);
}

Term xor_over(Term index, Term body) {
  if (body.is(0)) return body;
  const std::optional<Digits> digits = as_digits(index, body);
  return digits && log_two(digits->base) ? sum_over(index, body) : node(Op::XorSum, {index, body});
}

std::vector<Term> xor_operands(Term term) {
  if (term.is(Op::Xor)) return term->operands;
  return term.is(0) ? std::vector<Term>() : std::vector{term};
}

Term xor_of(Store& store, const std::vector<Term>& operands) {
  Integer number;
  std::vector<Term> kept;
  for (const Term operand : operands) {
    for (const Term part : xor_operands(operand)) {
      if (part.is(Op::Number)) {
        number = number ^ part->number.numerator();
      } else if (std::erase(kept, part) == 0) {
        kept.push_back(part);
      }
    }
  }
  if (number != 0 || kept.empty()) kept.push_back(store.number(number));
  return kept.size() == 1 ? kept[0] : unordered_node(Op::Xor, std::move(kept));
}

Term bit_xor(Term a, Term b) { return share_no_bit(a, b) ? a + b : xor_of(a.store(), {a, b}); }

Term bit_and(Term a, Term b) {
  if (a.is(Op::Number) && b.is(Op::Number))
    return a.store().number(a->number.numerator() & b->number.numerator());
  if (a == b) return a;
  if (const Term result = masked(a, b)) return result;
  if (const Term result = masked(b, a)) return result;
  // -1 has every bit.
  for (const auto& [value, mask] : {std::pair(a, b), {b, a}}) {
    if (is_below(-mask, a.store().number(2))) return value * -mask;
  }
  return unordered_node(Op::And, {a, b});
}

Term bit_or(Term a, Term b) {
  if (a.is(Op::Number) && b.is(Op::Number))
    return a.store().number(a->number.numerator() | b->number.numerator());
  if (a == b) return a;
  if (share_no_bit(a, b)) return a + b;
  if (a.is(1) || b.is(1)) return div(a.is(1) ? b : a, a.store().number(2)) * 2 + 1;
  return unordered_node(Op::Or, {a, b});
}

std::vector<Factor> carryless_factors(Term term) {
  if (!term.is(Op::CarrylessProduct)) return {{term, term.store().number(1)}};
  std::vector<Factor> factors;
  for (std::size_t i = 0; i < term->operands.size(); i += 2)
    factors.push_back({term[i], term[i + 1]});
  return factors;
}

Term carryless_product(Store& store, const std::vector<Factor>& factors) {
  std::map<Term, Term> exponents;
  Integer number = 1;
  for (const auto& [product, times] : factors) {
    for (const auto& [base, exponent] : carryless_factors(product)) {
      const Term total = exponent * times;
      if (base.is(Op::Number) && total.is(1)) {
        number = hashproof::carryless_product(number, base->number.numerator());
      } else if (const auto [old, is_new] = exponents.try_emplace(base, total); !is_new) {
        old->second = old->second + total;
      }
    }
  }
  std::vector<Term> operands;
  for (const auto& [base, exponent] : exponents) {
    if (!base.is(1) && !exponent.is(0)) operands.insert(operands.end(), {base, exponent});
  }
  if (number == 0 || operands.empty()) return store.number(number);
  if (number != 1) operands.insert(operands.end(), {store.number(number), store.number(1)});
  if (operands.size() == 2 && operands[1].is(1)) return operands[0];
  return node(Op::CarrylessProduct, std::move(operands));
}

Term carryless_product(Term a, Term b) {
  const Term one = a.store().number(1);
  return carryless_product(a.store(), {{a, one}, {b, one}});
}

Term carryless_residue(Term value, Term polynomial) {
  Store& store = value.store();
  store.charge(1);
  if (value.is(Op::CarrylessMod)) return value[1] == polynomial ? value[0] : value;
  if (value.is(Op::XorSum)) return xor_over(value[0], carryless_residue(value[1], polynomial));
  if (value.is(Op::CarrylessProduct)) {
    std::vector<Factor> factors = carryless_factors(value);
    for (Factor& factor : factors) factor.base = carryless_residue(factor.base, polynomial);
    return carryless_product(store, factors);
  }
  if (!value.is(Op::Xor) || !std::ranges::all_of(value->operands, is_not_negative)) return value;
  std::vector<Term> operands = value->operands;
  for (Term& operand : operands) operand = carryless_residue(operand, polynomial);
  return xor_of(store, operands);
}

Term carryless_mod(Term value, Term polynomial) {
  value = carryless_residue(value, polynomial);
  if (value.is(Op::Number)) {
    return value.store().number(
        carryless_remainder(value->number.numerator(), polynomial->number.numerator()));
  }
  if (is_below(value, two_to(bits_of(polynomial) - 1))) return value;
  return node(Op::CarrylessMod, {value, polynomial});
}

Term popcount(Term value) {
  if (!value.is(Op::Number)) return node(Op::Popcount, {value});
  return value.store().number(hashproof::popcount(value->number.numerator()));
}

Term not_negative(Term value) {
  Store& store = value.store();
  if (is_not_negative(value)) return store.number(1);
  if (is_not_negative(-value - 1)) return store.number(0);
  return is_below(value + 1, store.number(2)) ? value + 1 : node(Op::NotNegative, {value});
}

Term choice(Term condition, Term then, Term otherwise) {
  if (condition.is(Op::Number)) return condition.is(0) ? otherwise : then;
  if (const Term negated = -condition + 1; negated.is(Op::NotNegative))
    return choice(negated, otherwise, then);
  if (condition.is(Op::NotNegative)) {
    if (const Term result = as_last_subtraction(condition[0], then, otherwise)) return result;
    if (const Term result = as_last_subtraction(-condition[0] - 1, otherwise, then)) return result;
  }
  if (then.is(Op::Xor) && std::ranges::count(then->operands, otherwise) != 0)
    return xor_of(then.store(), {otherwise, condition * xor_of(then.store(), {then, otherwise})});
  if (otherwise.is(0) || at_most(otherwise, then) || at_most(then, otherwise))
    return otherwise + condition * (then - otherwise);
  return node(Op::Choice, {condition, then, otherwise});
}

Term with_last_subtraction(Term sum) {
  for (const Term atom : sum.is(Op::Polynomial) ? atoms_of(sum) : std::vector<Term>()) {
    const std::optional<Line> line = atom.is(Op::NotNegative) ? as_line(sum, atom) : std::nullopt;
    if (!line || !is_integer(line->rest)) continue;
    if (const Term reduced = as_last_subtraction(atom[0], line->rest + line->slope, line->rest))
      return reduced;
  }
  return sum;
}

Term maximum(Term a, Term b) {
  if (at_most(a, b)) return b;
  return at_most(b, a) ? a : unordered_node(Op::Max, {a, b});
}

Term minimum(Term a, Term b) { return -maximum(-a, -b); }

Term lookup(Term position, const std::vector<Term>& numbers) {
  const std::optional<Integer> known = whole_number(position);
  if (known && *known >= 0 && *known < numbers.size()) return numbers[wrap64(*known)];
  std::vector<Term> operands = {position};
  operands.insert(operands.end(), numbers.begin(), numbers.end());
  return node(Op::Lookup, std::move(operands));
}

Term nth_prime(Term rank) {
  const std::optional<Integer> known = whole_number(rank);
  if (!known || *known < 1 || *known > max_prime_rank) return node(Op::NthPrime, {rank});
  return rank.store().number(hashproof::nth_prime(wrap64(*known)));
}

Term rewrite(Term term, const Symbols& symbols, const std::function<Term(Term)>& replace) {
  std::map<Term, Term> done;
  const std::function<Term(Term)> visit = [&](Term part) {
    if (!mentions(part, symbols)) return part;
    if (const auto known = done.find(part); known != done.end()) return known->second;
    Term result = replace(part);
    if (!result) {
      std::vector<Term> parts = children(part);
      for (Term& child : parts) child = visit(child);
      result = parts == children(part) ? part : rebuilt(part, parts);
    }
    return done[part] = result;
  };
  return visit(term);
}

Term substitute(Term term, Term part, Term replacement) {
  return rewrite(term, part->free, [&](Term each) { return each == part ? replacement : Term(); });
}

}  // namespace hashproof::terms
