#include "inequalities.hpp"

#include <algorithm>

#include "../limits.hpp"
#include "../numbers/arithmetic.hpp"
#include "../numbers/primes.hpp"
#include "divisibility.hpp"
#include "finite_fields.hpp"
#include "operations.hpp"
#include "polynomial.hpp"
#include "store.hpp"

// One atom after another is replaced by a bound on it, on the side that can only lower the term,
// until free constants are all that is left.
namespace hashproof::terms {
namespace {

enum class Side : std::uint8_t { Low, High };

Side opposite(Side side) { return side == Side::Low ? Side::High : Side::Low; }
Term extreme(Term term, Side side) { return side == Side::Low ? lowest(term) : highest(term); }

/// A bound on all of them.
Term common_bound(const std::vector<Term>& terms, Side side) {
  Term result;
  for (const Term term : terms) {
    const Term bound = extreme(term, side);
    if (!bound) return {};
    result = !result ? bound : side == Side::Low ? minimum(result, bound) : maximum(result, bound);
  }
  return result;
}

std::vector<Term> quotient_bounds(Term atom, Side side) {
  const Term value = atom[0];
  const Term divisor = atom[1];
  if (!is_constant(atom)) {
    const bool is_reduced = side == Side::High && value.is(Op::Mod) && !is_constant(divisor);
    const Term bound = is_reduced ? value[1] - 1 : extreme(value, side);
    if (bound && bound != value && is_integer(bound)) return {div(bound, divisor)};
  }
  if (side == Side::High) return {value / divisor};
  std::vector<Term> bounds = {(value - divisor + 1) / divisor};
  if (is_not_negative(value))
    bounds.insert(bounds.begin(), atom.store().number(at_most(divisor, value) ? 1 : 0));
  return bounds;
}

/// For operations on bits, whose operands are not negative.
Term highest_word(Term atom) {
  Store& store = atom.store();
  Term bits = store.number(atom.is(Op::CarrylessProduct) ? 1 : 0);
  const std::size_t stride = atom.is(Op::CarrylessProduct) ? 2 : 1;
  for (std::size_t i = atom.is(Op::XorSum) ? 1 : 0; i < atom->operands.size(); i += stride) {
    const Term own = bits_of(atom[i]);
    const Term times = stride == 2 ? highest(atom[i + 1]) : own;
    if (!own || !times || !is_integer(times)) return {};
    bits = stride == 2 ? bits + (maximum(own, store.number(1)) - 1) * times : maximum(bits, own);
  }
  if (bits.is(Op::Number) && bits->number > limits::integer_bits) return {};
  return two_to(bits) - 1;
}

Term bound_of_and(Term atom, Side side) {
  Term least;
  for (const Term operand : atom->operands) {
    if (!is_not_negative(operand)) continue;
    if (side == Side::Low) return atom.store().number(0);
    if (const Term high = highest(operand)) least = least && !at_most(high, least) ? least : high;
  }
  return least;
}

Term bound_of_sum(Term atom, Side side) {
  const Term count = count_of(atom[0]);
  if (const std::optional<Digits> digits = as_digits(atom[0], atom[1]))
    return side == Side::Low ? atom.store().number(0) : power(digits->base, count) - 1;
  const Term each = extreme(atom[1], side);
  return each ? count * each : each;
}

Term bound_of_other(Term atom, Side side) {
  Store& store = atom.store();
  const bool is_low = side == Side::Low;
  const Term zero = store.number(0);
  const std::vector<Term>& operands = atom->operands;
  switch (atom->op) {
    case Op::Symbol:
    case Op::Entry: return is_low ? atom->symbol->values.low : atom->symbol->values.high;
    case Op::Mod: return is_low ? zero : atom[1] - 1;
    case Op::Sum: return bound_of_sum(atom, side);
    case Op::And: return bound_of_and(atom, side);
    case Op::Xor:
    case Op::Or:
    case Op::XorSum:
    case Op::CarrylessProduct:
      if (!is_low) return highest_word(atom);
      return std::ranges::all_of(operands, is_not_negative) ? zero : Term();
    case Op::CarrylessMod: return is_low ? zero : two_to(bits_of(atom[1]) - 1) - 1;
    case Op::InField: return is_low ? zero : order_of(atom[1]) - 1;
    case Op::Element: return {};
    case Op::Popcount: return is_low ? zero : bits_of(atom[0]);
    case Op::NotNegative: return store.number(is_low ? 0 : 1);
    case Op::Choice:
    case Op::Lookup: return common_bound({operands.begin() + 1, operands.end()}, side);
    case Op::Max: return is_constant(atom) ? Term() : common_bound(operands, side);
    case Op::NthPrime: {
      const std::optional<Integer> rank = whole_number(extreme(atom[0], side));
      const bool is_known = rank && *rank >= 1 && *rank <= max_prime_rank;
      return is_known ? store.number(hashproof::nth_prime(wrap64(*rank))) : Term();
    }
    default: return is_constant(atom) ? Term() : extreme(atom, side);  // the base of a power
  }
}

std::vector<Term> bounds_of(Term atom, Side side) {
  if (atom.is(Op::Div)) return quotient_bounds(atom, side);
  const Term bound = bound_of_other(atom, side);
  return bound ? std::vector{bound} : std::vector<Term>();
}

/// The side that the atom must move to for the term to move to `side`, given the sign of the slope.
std::optional<Side> side_along(Term slope, Side side) {
  if (is_not_negative(slope)) return side;
  if (is_not_negative(-slope)) return opposite(side);
  return std::nullopt;
}

Term bounded_power(Term base, Term exponent) {
  const Term times = highest(exponent);
  const bool is_huge = base.is(Op::Number) && times && times.is(Op::Number) &&
                       times->number * bit_length(base->number.numerator()) > limits::integer_bits;
  return is_huge ? Term() : power(base, exponent);
}

/// A bound on a factor that has the atom. Neither it nor the factor is negative.
Term factor_bound(const Factor& factor, Term atom, Side side) {
  const auto& [base, exponent] = factor;
  if (base == atom) {
    const std::optional<Side> wanted = side_along(exponent, side);
    if (!wanted || !is_not_negative(atom)) return {};
    for (const Term bound : bounds_of(atom, *wanted)) {
      if (bound.is(0) && *wanted == side && side == Side::Low) return bound;
      if (*wanted == side ? is_not_negative(bound) : is_positive(bound))
        return bounded_power(bound, exponent);
    }
    return {};
  }
  const std::optional<Line> line = as_line(exponent, atom);
  const std::optional<Side> wanted = line ? side_along(line->slope, side) : std::nullopt;
  if (!wanted || !is_not_negative(base - 1)) return {};
  for (const Term bound : bounds_of(atom, *wanted)) {
    const Term moved = line->slope * bound + line->rest;
    if (is_integer(moved)) return bounded_power(base, moved);
  }
  return {};
}

Term monomial_bound(const Monomial& monomial, Term atom, Side side) {
  std::vector<Factor> with;
  std::vector<Factor> without;
  for (const Factor& factor : monomial.factors) {
    const bool has_atom =
        factor.base == atom || std::ranges::count(atoms_of(factor.exponent), atom) != 0;
    (has_atom ? with : without).push_back(factor);
  }
  Term result = product_of(atom.store(), monomial.coefficient, std::move(without));
  if (with.empty()) return result;
  const std::optional<Side> wanted = side_along(result, side);
  for (const Factor& factor : with) {
    const Term bound = wanted ? factor_bound(factor, atom, *wanted) : Term();
    if (!bound) return {};
    result = result * bound;
  }
  return result;
}

/// Terms that are never above this one, in which the atom is replaced by its bounds.
std::vector<Term> lowered(Term term, Term atom) {
  if (const std::optional<Line> line = as_line(term, atom)) {
    if (const std::optional<Side> side = side_along(line->slope, Side::Low)) {
      std::vector<Term> results = bounds_of(atom, *side);
      for (Term& result : results) result = line->slope * result + line->rest;
      return results;
    }
  }
  std::vector<Term> bounds;
  for (const Monomial& monomial : monomials_of(term)) {
    bounds.push_back(monomial_bound(monomial, atom, Side::Low));
    if (!bounds.back()) return {};
  }
  return {sum_of(term.store(), bounds)};
}

/// Each comes before those that its bounds may have. Free constants are left out.
std::vector<Term> atoms_to_replace(Term term) {
  const auto rank = [](Term atom) {
    const Role role = atom.is(Op::Symbol) ? atom->symbol->role : Role::Key;
    const int kind = is_constant(atom) ? 0 : role == Role::Length ? 1 : role == Role::Index ? 2 : 3;
    return std::pair(kind, atom->height);
  };
  std::vector<Term> atoms = atoms_of(term);
  std::erase_if(atoms, [](Term atom) {
    return is_constant(atom) && (atom.is(Op::Symbol) || atom.is(Op::Polynomial));
  });
  std::ranges::stable_sort(atoms, std::greater(), rank);
  return atoms;
}

bool has_no_negative_part(Term term) {
  return term.is(Op::Polynomial) && std::ranges::all_of(term->monomials, [](const Monomial& each) {
           return each.coefficient > 0 && std::ranges::all_of(each.factors, [](const Factor& f) {
                    return is_not_negative(f.base);
                  });
         });
}

/// 2^a - 2^b.
bool is_ordered_by_exponents(Term term) {
  if (term->monomials.size() != 2) return false;
  std::vector<Term> summands = summands_of(term);
  if (term->monomials[0].coefficient < 0) std::swap(summands[0], summands[1]);
  const Term larger = exponent_of_two(summands[0]);
  const Term smaller = larger ? exponent_of_two(-summands[1]) : Term();
  return smaller && at_most(smaller, larger);
}

bool holds_for_maximum(Term term, Term atom) {
  const std::optional<Line> line = as_line(term, atom);
  if (line && is_not_negative(line->slope)) {
    return std::ranges::any_of(atom->operands, [&](Term operand) {
      return is_not_negative(line->slope * operand + line->rest);
    });
  }
  return std::ranges::all_of(atom->operands, [&](Term operand) {
    return is_not_negative(substitute(term, atom, operand));
  });
}

/// An equal term with one quotient written as a smaller one plus an unknown, or null.
Term with_quotients_ordered(Term term) {
  std::vector<Term> quotients = atoms_of(term);
  std::erase_if(quotients, [](Term atom) { return !atom.is(Op::Div); });
  for (const Term larger : quotients) {
    for (const Term smaller : quotients) {
      if (larger != smaller && larger[1] == smaller[1] && at_most(smaller[0], larger[0]))
        return substitute(term, larger, smaller + term.store().excess(larger, smaller));
    }
  }
  return {};
}

/// What is lost when each quotient is bounded by itself.
bool holds_by_related_quotients(Term term) {
  if (!is_constant(term) ||
      std::ranges::none_of(atoms_of(term), [](Term t) { return t.is(Op::Div); }))
    return false;
  const std::optional<Fraction> fraction = as_fraction(term);
  if (fraction && fraction->numerator != term && is_not_negative(fraction->numerator)) return true;
  const Term ordered = with_quotients_ordered(term);
  return ordered && is_not_negative(ordered);
}

bool prove_not_negative(Term term) {
  if (has_no_negative_part(term) || is_ordered_by_exponents(term) ||
      holds_by_related_quotients(term))
    return true;
  for (const Term atom : atoms_to_replace(term)) {
    if (atom.is(Op::Max) && is_constant(atom)) return holds_for_maximum(term, atom);
    const std::vector<Term> smaller = lowered(term, atom);
    if (!smaller.empty()) return std::ranges::any_of(smaller, is_not_negative);
  }
  return is_constant(term) && follows_from_hypotheses(term);
}

}  // namespace

bool is_not_negative(Term term) {
  if (term.is(Op::Number)) return term->number >= 0;
  return bool(term.store().remembered(Store::Question::Sign, term, {},
                                      [&] { return prove_not_negative(term) ? term : Term(); }));
}

bool is_positive(Term term) {
  if (term.is(Op::Number)) return term->number > 0;
  const auto has_positive_base = [](const Factor& factor) { return is_positive(factor.base); };
  return (term->monomials.size() == 1 && term->monomials[0].coefficient > 0 &&
          std::ranges::all_of(term->monomials[0].factors, has_positive_base)) ||
         is_not_negative(term - 1);
}

bool at_most(Term a, Term b) { return a && b && is_not_negative(b - a); }

bool is_below(Term term, Term end) { return is_not_negative(term) && at_most(term + 1, end); }

Term lowest(Term term) {
  if (is_constant(term)) return term;
  return term.store().remembered(Store::Question::Lowest, term, {}, [&] {
    for (const Term atom : atoms_to_replace(term)) {
      if (is_constant(atom)) break;
      const std::vector<Term> smaller = lowered(term, atom);
      if (!smaller.empty()) return lowest(smaller[0]);
    }
    return Term();
  });
}

Term highest(Term term) {
  const Term negated = lowest(-term);
  return negated ? -negated : negated;
}

Term width_of(Term term) {
  const Term low = lowest(term);
  const Term high = highest(term);
  return low && high ? high - low : Term();
}

Term bits_of(Term term) {
  const Term high = is_not_negative(term) ? highest(term) : Term();
  if (!high) return {};
  if (high.is(Op::Number)) {
    const Integer whole = floor_div(high->number.numerator(), high->number.denominator());
    return term.store().number(bit_length(whole));
  }
  for (const Term summand : summands_of(high)) {
    const Term bits = log_two(summand);
    if (bits && at_most(high + 1, summand)) return bits;
    if (bits && at_most(high + 1, summand * 2)) return bits + 1;
  }
  return {};
}

}  // namespace hashproof::terms
