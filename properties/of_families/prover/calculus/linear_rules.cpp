#include <algorithm>

#include "../../../../families/numbers/arithmetic.hpp"
#include "../../../../families/terms/divisibility.hpp"
#include "../../../../families/terms/fields.hpp"
#include "../../../../families/terms/inequalities.hpp"
#include "../../../../families/terms/operations.hpp"
#include "../../../../families/terms/places.hpp"
#include "../../../../families/terms/polynomial.hpp"
#include "drawing.hpp"

// The rules for sums of parameters, which hold in any of the groups.
namespace hashproof::calculus {
namespace {

Lemma by_own_entry(const Goal& goal, const Ring& ring, std::vector<Part> parts,
                   const Symbols& drawn) {
  std::erase_if(parts, [](const Part& part) { return part.unknowns.empty(); });
  Lemma lemma = {goal.store().number(0), {}, drawn, {}};
  std::vector<Term> reads;
  bool has_one_read = true;
  for (const Part& part : parts) {
    need(is_linear(part));
    const Term read = part.unknowns[0].base;
    if (!reads_key(read)) continue;
    const Term count = instances_of(goal.store(), symbols_of(part.indices));
    need(is_constant(part.coefficient) && cancels(part.coefficient, ring) && is_constant(count) &&
         is_positive(count));
    has_one_read = reads.empty() && part.indices.empty();
    reads.push_back(read);
    lemma.inputs.insert(lemma.inputs.end(), read->operands.begin(), read->operands.end());
    lemma.chance = maximum(lemma.chance, chance_of_value(read, ring));
    const auto is_apart = [&](const Part& other) {
      return &other == &part
                 ? tell(read->operands, symbols_of(part.indices), terms::Keys::Any)
                 : is_linear(other) && never_same(read, other.unknowns[0].base, terms::Keys::Any);
    };
    need(std::ranges::all_of(parts, is_apart), Unmet::Weight::Cause,
         "{} may be read for two parts of the key, and cancel", read);
  }
  need(!reads.empty());
  const std::size_t free_values = goal.happening == Happening::Values ? goal.keys : 1;
  need(free_values <= 3 || has_one_read, Unmet::Weight::Keys,
       "among more than 3 keys, none need read an entry {} of its own", reads[0]);
  lemma.reason = fmt::format(
      "{} Whatever the other entries are, it takes the one value that is needed with a chance of "
      "at "
      "most {}.{}",
      goal.keys == 1 ? "The key reads an entry " + shown(reads[0]) + " once."
                     : "One of the keys reads an entry " + shown(reads, "or") +
                           " that no other of them reads.",
      shown(lemma.chance), free_values > 1 ? " The same holds among the keys that are left." : "");
  lemma.chance = power(lemma.chance, Integer(free_values));
  return lemma;
}

/// A bound on gcd(d, modulus) for a d that is no multiple of the modulus, with |d| <= width.
Term largest_common_divisor(Term width, Term modulus) {
  constexpr int longest_scan = 1 << 16;
  if (log_two(modulus) && bits_of(width))
    return minimum(maximum(two_to(bits_of(width) - 1), width.store().number(1)),
                   modulus * Rational(1, 2));
  const std::optional<Integer> number = whole_number(modulus);
  std::optional<Integer> divisor = whole_number(width);
  if (!number || !divisor || *divisor > longest_scan) return width;
  while (*divisor > 1 && (*divisor == *number || floor_mod(*number, *divisor) != 0)) *divisor -= 1;
  return width.store().number(*divisor);
}

Lemma by_small_coefficients(const Ring& ring, const std::vector<Part>& parts,
                            const Symbols& drawn) {
  Lemma lemma = {ring.modulus.store().number(0), {}, drawn, {}};
  Term width = lemma.chance;
  for (const Part& part : uniform_multiples(parts, ring.modulus)) {
    const Term own = width_of(part.coefficient);
    need(bool(own));
    width = maximum(width, own);
    lemma.inputs.push_back(input_of(part, ring));
  }
  const Term divisor = largest_common_divisor(width, ring.modulus);
  lemma.chance = divisor / ring.modulus;
  lemma.reason = fmt::format(
      "In `@($) - @($')`, some uniform parameter has a coefficient that is not 0 modulo {0} and at "
      "most {1} in size. So it shares at most the factor {2} with {0}, and at most that many "
      "residues "
      "of the parameter give the difference.",
      shown(ring.modulus), shown(width), shown(divisor));
  return lemma;
}

}  // namespace

void add_own_entry(const Goal& goal, Moves& moves) {
  if (!goal.single() || goal.happening == Happening::Collision) return;
  const terms::RingValue value = ring_value_of(goal);
  if (std::ranges::none_of(reads_of(value.value, goal.store().with_role(Role::Parameter)),
                           terms::reads_key))
    return;
  add_for_polynomials(value, moves, [=](const std::vector<Part>& parts, const Symbols& drawn) {
    return by_own_entry(goal, value.ring, parts, drawn);
  });
}

void add_small_coefficients(const Goal& goal, Moves& moves) {
  // Only a difference has a group.
  if (!goal.single() || !goal.group.modulus) return;
  add_for_polynomials(ring_value_of(goal), moves,
                      [ring = goal.group](const std::vector<Part>& parts, const Symbols& drawn) {
                        return by_small_coefficients(ring, parts, drawn);
                      });
}

void add_mask(const Goal& goal, Moves& moves) {
  if (!goal.single() || goal.happening != Happening::Values || goal.keys > 2) return;
  const terms::RingValue value = ring_value_of(goal);
  for (Symbols tried;;) {
    const Term offset = offset_in(value.value, value.ring, tried);
    if (!offset) return;
    tried |= only(*offset->symbol);
    Move& move = moves.emplace_back(Move{{}, offset->symbol->name, {}, {}});
    if (goal.keys == 2) move.premises = {goal.difference_of(goal.single(), value.ring)};
    move.conclude = [offset, ring = value.ring](Premises premises) {
      const Term chance = chance_of_value(offset, ring);
      const std::string reason = fmt::format(
          "{} is only added, so whatever the other parameters are, `@($)` has a given "
          "value with a chance of at most {}.",
          shown(offset), shown(chance));
      if (premises.empty()) return Lemma{chance, {}, only(*offset->symbol), reason};
      return Lemma{chance * premises[0].chance, premises[0].inputs,
                   premises[0].drawn | only(*offset->symbol),
                   reason +
                       " The other value then needs one difference, which does not depend on " +
                       shown(offset) + " and which #1 bounds."};
    };
  }
}

}  // namespace hashproof::calculus
