#include <algorithm>

#include "../../../../families/numbers/arithmetic.hpp"
#include "../../../../families/terms/divisibility.hpp"
#include "../../../../families/terms/inequalities.hpp"
#include "../../../../families/terms/operations.hpp"
#include "../../../../families/terms/places.hpp"
#include "../../../../families/terms/polynomial.hpp"
#include "drawing.hpp"

// The rules for arithmetic that wraps around, and for a random modulus.
namespace hashproof::calculus {
namespace {

/// (sum mod modulus) // divisor, with powers of two.
struct TopBits {
  Term sum;
  Term modulus;
  Term divisor;

  Ring ring() const { return {false, modulus}; }
  Term chance() const { return divisor / modulus; }
};

std::optional<TopBits> as_top_bits(Term term) {
  if (!term || !term.is(Op::Div) || !term[0].is(Op::Mod)) return std::nullopt;
  const TopBits bits = {term[0][0], term[0][1], term[1]};
  const bool fits = is_constant(bits.modulus) && is_constant(bits.divisor) &&
                    log_two(bits.divisor) && log_two(bits.modulus) &&
                    at_most(bits.divisor * 2, bits.modulus);
  return fits ? std::optional(bits) : std::nullopt;
}

/// Completes a lemma on a difference of the sums that is uniform on the coset of a subgroup whose
/// step divides the divisor, or is never near 0.
Lemma with_close_sums(const TopBits& bits, Lemma lemma) {
  lemma.reason += fmt::format(
      " The top bits agree only if this difference is less than {} away from 0, which holds for a "
      "share of at most {} of those values.",
      shown(bits.divisor), shown(bits.chance() * 2));
  const Term offset = offset_in(bits.sum, bits.ring(), {}, bits.divisor);
  lemma.chance = bits.chance() * (offset ? 1 : 2);
  if (!offset) return lemma;
  lemma.drawn |= only(*offset->symbol);
  lemma.reason +=
      fmt::format(" The offset {} then keeps both sums in one bucket half of the time, on average.",
                  shown(offset));
  return lemma;
}

Lemma by_odd_multiplier(const TopBits& bits, const std::vector<Part>& parts, const Symbols& drawn) {
  const auto with_key = [](Term term) { return summands_where(term, terms::reads_key); };
  Term multiplier;
  Term slope;
  Term rest = bits.sum.store().number(0);
  for (const Part& part : parts) {
    need(!has_varying_shape(part));
    if (part.unknowns.empty()) rest = with_key(part.coefficient);
    if (part.unknowns.empty() || !reads_key(part.coefficient)) continue;
    need(!multiplier && is_linear(part) && part.indices.empty());
    multiplier = part.unknowns[0].base;
    slope = with_key(part.coefficient);
  }
  need(bool(multiplier));
  // With the multiplier as low + step*n, the sum must be (2n + 1)*input.
  const terms::Values& values = multiplier->symbol->values;
  const Term input = slope * values.low + rest;
  need(values.step && residue(slope * values.step - input * 2, bits.modulus).is(0) &&
           divides(bits.modulus, values.count * 2),
       Unmet::Weight::Cause, "the multiplier {} is not uniform on the odd residues modulo {}",
       multiplier, bits.modulus);
  return with_close_sums(
      bits,
      {{},
       {mod(input, bits.modulus)},
       drawn,
       fmt::format("The keys differ in {} by an odd number times a power of two. Multiplying by "
                   "that odd number permutes the odd residues modulo {}, so the difference of the "
                   "two products is uniform on the odd multiples of that power.",
                   shown(input), shown(bits.modulus))});
}

Lemma by_spare_bits(const Goal& goal, const TopBits& bits, const std::vector<Part>& parts,
                    const Symbols& drawn) {
  Lemma lemma = {{}, {}, drawn, {}};
  const std::vector<Part> multiples = uniform_multiples(parts, bits.modulus);
  const auto is_narrow = [&](Term word) {
    const Term width = width_of(word);
    return width && at_most(width + 1, bits.divisor * 2);
  };
  for (const Part& part : multiples) {
    // Keys that agree in a word's upper part differ only in its lower one.
    const auto is_upper_part = [&](const Part& other) {
      const Term upper = other.coefficient;
      return upper.is(Op::Div) && upper[0] == part.coefficient && other.indices == part.indices &&
             is_constant(upper[1]) && at_most(upper[1], bits.divisor * 2) && is_narrow(upper);
    };
    need(is_narrow(part.coefficient) || std::ranges::any_of(multiples, is_upper_part),
         Unmet::Weight::Cause, "{} may differ by {} or more, so the sum has too few bits to spare",
         part.coefficient, bits.divisor * 2);
    lemma.inputs.push_back(input_of(part, bits.ring()));
  }
  lemma.reason = fmt::format(
      "Some uniform parameter is multiplied by a difference that is not 0 and less than {} in "
      "size. "
      "So modulo {}, the difference of the two sums is uniform in steps that divide {}.",
      shown(bits.divisor * 2), shown(bits.modulus), shown(bits.divisor));
  if (goal.happening == Happening::Collision) return with_close_sums(bits, lemma);
  const Term offset = offset_in(bits.sum, bits.ring(), {}, bits.modulus);
  need(bool(offset), Unmet::Weight::Cause, "no offset is added that is uniform modulo {}",
       bits.modulus);
  lemma.chance = bits.chance() * bits.chance();
  lemma.drawn |= only(*offset->symbol);
  lemma.reason += fmt::format(
      " The offset {} makes the first sum uniform and independent of it. So the top bits of both "
      "are uniform and independent.",
      shown(offset));
  return lemma;
}

Lemma by_wrapped_product(const Goal& goal, Term first, Term second) {
  const Term modulus = first[1];
  const Ring ring = {false, modulus};
  if (const Term outer = goal.group.modulus) {
    need(at_most(modulus * modulus, outer), Unmet::Weight::Cause,
         "the product is cut to {}, which is less than {}", outer, modulus * modulus);
  }
  Lemma lemma = {power(modulus, -1), {}, {}, {}};
  std::vector<Term> offsets;
  for (const Term sum : {first[0], second[0]}) {
    const Term offset = offset_in(sum, ring, {}, modulus);
    need(bool(offset), Unmet::Weight::Cause, "nothing uniform modulo {} is added in {}", modulus,
         sum);
    offsets.push_back(offset);
    lemma.drawn |= only(*offset->symbol);
    lemma.inputs.push_back(mod(sum - offset, modulus));
  }
  need(never_same(offsets[0], offsets[1], terms::Keys::Any), Unmet::Weight::Cause,
       "both factors share {}", offsets[0]);
  lemma.reason = fmt::format(
      "Take a factor that differs at the two keys, and fix its offset. As the other offset runs "
      "through the {} residues, the difference of the two products takes no value twice modulo {}.",
      shown(modulus), shown(modulus * modulus));
  return lemma;
}

Lemma by_few_divisors(Term value, Term prime) {
  const terms::Values& primes = prime->symbol->values;
  const std::optional<Integer> width = whole_number(width_of(value));
  const std::optional<Integer> least = whole_number(primes.low);
  need(width && least && *least >= 2);
  int divisors = 0;
  for (Integer product = *least; product <= *width; product *= *least) ++divisors;
  return {power(primes.count, -1) * divisors,
          {value},
          only(*prime->symbol),
          fmt::format("The difference in {} is at most {}, so at most {} primes from {} on divide "
                      "it. And {} is one of at least {} such primes.",
                      shown(value), shown(width_of(value)), divisors, shown(primes.low),
                      shown(prime), shown(primes.count))};
}

}  // namespace

void add_odd_multiplier(const Goal& goal, Moves& moves) {
  const std::optional<TopBits> bits = as_top_bits(goal.single());
  if (!bits || goal.happening != Happening::Collision) return;
  add_for_polynomials({bits->ring(), bits->sum}, moves,
                      [=](const std::vector<Part>& parts, const Symbols& drawn) {
                        return by_odd_multiplier(*bits, parts, drawn);
                      });
}

void add_spare_bits(const Goal& goal, Moves& moves) {
  const std::optional<TopBits> bits = as_top_bits(goal.single());
  if (!bits || goal.happening == Happening::Difference || goal.keys != 2) return;
  add_for_polynomials({bits->ring(), bits->sum}, moves,
                      [=](const std::vector<Part>& parts, const Symbols& drawn) {
                        return by_spare_bits(goal, *bits, parts, drawn);
                      });
}

void add_wrapped_product(const Goal& goal, Moves& moves) {
  const Term term = goal.single();
  if (!term || goal.happening != Happening::Difference || goal.group.is_binary || goal.group.field)
    return;
  const std::vector<Term> factors = atoms_of(term);
  if (factors.size() != 2 || factors[0] * factors[1] != term || !factors[0].is(Op::Mod) ||
      !factors[1].is(Op::Mod) || factors[0][1] != factors[1][1] || !is_constant(factors[0][1]))
    return;
  moves.push_back(
      {{}, "", {}, [=](Premises) { return by_wrapped_product(goal, factors[0], factors[1]); }});
}

void add_few_divisors(const Goal& goal, Moves& moves) {
  const Term term = goal.single();
  if (!term || goal.happening != Happening::Collision || !term.is(Op::Mod)) return;
  const terms::Symbol* prime = term[1]->symbol;
  if (prime == nullptr || prime->role != Role::Parameter || !prime->values.are_primes ||
      reads_key(term[1]) || std::ranges::any_of(term[1]->operands, terms::reads_parameters))
    return;
  moves.push_back({{}, "", {}, [=](Premises) { return by_few_divisors(term[0], term[1]); }});
}

}  // namespace hashproof::calculus
