#include <algorithm>

#include <utility>
#include "../../../../families/numbers/arithmetic.hpp"
#include "../../../../families/numbers/primes.hpp"
#include "../../../../families/terms/fields.hpp"
#include "../../../../families/terms/inequalities.hpp"
#include "../../../../families/terms/operations.hpp"
#include "../../../../families/terms/polynomial.hpp"
#include "drawing.hpp"

// The rules that need a ring without zero divisors.
namespace hashproof::calculus {
namespace {

using terms::Factor;
using Weight = Unmet::Weight;

void need_no_zero_divisors(const Ring& ring) {
  if (has_no_zero_divisors(ring)) return;
  need(!ring.is_binary, Weight::Cause, "the polynomial {} is not shown to be irreducible",
       ring.modulus);
  const std::optional<Integer> modulus = whole_number(ring.modulus);
  need(modulus.has_value(), Weight::Cause, "{} need not be prime", ring.modulus);
  need(primality(*modulus) == Primality::NotPrime, Weight::Cause,
       "{} is probably prime, but no certificate of that was found", ring.modulus);
  Unmet unmet;
  // Other rules are meant for powers of two, and say more.
  unmet.weight = is_power_of_two(*modulus) ? Weight::Detail : Weight::Cause;
  unmet.why = shown(ring.modulus) + " is not prime";
  unmet.differences = {*modulus};
  throw unmet;
}

std::string in_ring(const Ring& ring) {
  if (ring.field) return "In the field " + shown(ring.field);
  if (!ring.modulus) return ring.is_binary ? "Without carries" : "Over the integers";
  return (ring.is_binary ? "In the field of the irreducible polynomial " : "Modulo the prime ") +
         shown(ring.modulus);
}

Term degree_of(const Part& part) {
  Term degree = part.coefficient.store().number(0);
  for (const Factor& factor : part.unknowns) degree = degree + factor.exponent;
  return degree;
}

/// The exponent of a parameter, or the place of an entry: what orders the monomials of one name.
Term rank_of(const Part& part) {
  if (part.unknowns.size() != 1) return {};
  const auto& [base, exponent] = part.unknowns[0];
  if (base.is(Op::Symbol)) return exponent;
  return exponent.is(1) && base->operands.size() == 1 ? base[0] : Term();
}

bool is_outranked(const Part& part, const terms::Symbol& name, Term top) {
  const bool has_name = std::ranges::any_of(
      part.unknowns, [&](const Factor& factor) { return factor.base->symbol == &name; });
  if (has_name) return at_most(rank_of(part), top);
  return part.unknowns.empty() || is_positive(degree_of(part));
}

/// Whether a longer key has a monomial of this part that no shorter key has, and whose coefficient
/// is never 0.
bool leads(const Part& part, const std::vector<Part>& parts, Term length, const Ring& ring) {
  const Term rank = rank_of(part);
  if (!rank || !cancels(part.coefficient, ring)) return false;
  std::vector<Term> tops = {rank};
  for (const Term index : part.indices) {
    if (count_of(index) != length && !is_positive(count_of(index))) return false;
    for (const Term top : std::exchange(tops, {})) {
      const std::optional<terms::Line> line = as_line(top, index);
      if (!line) return false;
      tops.insert(tops.end(), {line->rest, line->rest + line->slope * (count_of(index) - 1)});
    }
  }
  return std::ranges::any_of(tops, [&](Term top) {
    const std::optional<terms::Line> growth = as_line(top, length);
    return growth && is_constant(growth->slope) && is_constant(growth->rest) &&
           is_positive(growth->slope) && std::ranges::all_of(parts, [&](const Part& other) {
             return is_outranked(other, *part.unknowns[0].base->symbol, top);
           });
  });
}

/// The one length that the shape depends on, once it is shown that keys of different lengths give
/// different polynomials.
Term length_that_shows(const Goal& goal, const std::vector<Part>& parts, const Ring& ring) {
  Store& store = goal.store();
  Symbols shape;
  for (const Part& part : parts) {
    for (const Term index : part.indices) shape |= count_of(index)->free;
    for (const auto& [base, exponent] : part.unknowns) shape |= base->free | exponent->free;
  }
  const std::vector<Term> lengths = store.members(shape & key_symbols(store));
  need(lengths.size() == 1 && lengths[0]->symbol->role == Role::Length);
  const bool shows = std::ranges::any_of(parts, [&](const Part& part) {
    if (has_varying_shape(part)) return leads(part, parts, lengths[0], ring);
    return part.indices.empty() &&
           implies_agreement(goal, {ring.reduced(part.coefficient)}, lengths);
  });
  need(shows, Weight::Keys,
       "keys of different lengths may give the same polynomial, since its leading coefficient may "
       "be 0 and {} is not hashed",
       lengths[0]);
  return lengths[0];
}

Lemma by_roots(const Goal& goal, const Ring& ring, std::vector<Part> parts, const Symbols& drawn) {
  Store& store = goal.store();
  const bool is_collision = goal.happening == Happening::Collision;
  const bool varies = std::ranges::any_of(parts, has_varying_shape);
  // What has no key cancels. In a difference, what has no parameter only shifts it.
  std::erase_if(parts, [&](const Part& part) {
    return (!varies && !reads_key(part.coefficient)) || (!is_collision && part.unknowns.empty());
  });
  need(std::ranges::any_of(parts, [](const Part& part) { return !part.unknowns.empty(); }));
  Lemma lemma = {store.number(0), {}, drawn, {}};
  Term degree = store.number(0);
  for (const Part& part : parts) {
    need(is_collision || is_positive(degree_of(part)), Weight::Keys,
         "{} may be the constant term, and keys that differ only there have a fixed difference",
         part.coefficient);
    const Term highest_degree = highest(degree_of(part));
    need(bool(highest_degree));
    degree = maximum(degree, highest_degree);
    for (const Factor& factor : part.unknowns) {
      need(!reads_parameters(factor.exponent));
      lemma.chance = maximum(lemma.chance, chance_of_value(factor.base, ring));
    }
    lemma.inputs.push_back(input_of(part, ring));
  }
  if (varies) lemma.inputs.push_back(length_that_shows(goal, parts, ring));
  need_distinct_monomials(parts);
  need_no_zero_divisors(ring);
  const std::vector<Term> unknowns = store.members(drawn);
  const bool has_one_unknown = unknowns.size() == 1 && unknowns[0]->symbol->lengths.empty();
  lemma.reason = fmt::format(
      "{0}, `@($) {1} @($'){2}` is a polynomial in {3} of degree at most {4}. It is not 0, since "
      "{5}. ",
      in_ring(ring), ring.is_binary ? "xor" : "-",
      is_collision     ? ""
      : ring.is_binary ? " xor delta"
                       : " - delta",
      shown(unknowns), shown(degree),
      varies ? "the length shows in it, and keys of one length differ in a coefficient"
             : "the keys differ in a coefficient");
  const std::string_view counting =
      has_one_unknown
          ? "So the number of its roots is at most {0}, and each has a chance of at most {1}."
      : degree.is(1) ? "Fix all unknowns but one whose coefficient is not 0. At most one value of "
                       "that one is a root, and has a chance of at most {1}."
                     : "No value of an unknown has a chance above {1}, so by the lemma of Schwartz "
                       "and Zippel it is 0 with at most {0} times that chance.";
  lemma.reason += fmt::format(fmt::runtime(counting), shown(degree), shown(lemma.chance));
  lemma.chance = lemma.chance * degree;
  return lemma;
}

/// Whether one summand of the part has point^exponent as its coefficient.
bool has_power(const Part& part, Term point, std::size_t exponent, const Ring& ring) {
  const Term wanted = point.store().number(exponent);
  if (part.indices.empty())
    return ring.reduced(part.coefficient) == ring.reduced(ring.power_of(point, wanted));
  const Term index = part.indices[0];
  if (part.indices.size() != 1 || mentions(point, index->free)) return false;
  const std::vector<Factor> factors = ring.is_binary ? carryless_factors(part.coefficient)
                                                     : monomials_of(part.coefficient)[0].factors;
  const auto factor = std::ranges::find(factors, point, &Factor::base);
  if (factor == factors.end() || ring.power_of(point, factor->exponent) != part.coefficient)
    return false;
  const std::optional<terms::Line> line = as_line(factor->exponent, index);
  return line && (line->slope.is(1) || line->slope.is(-1)) && is_constant(line->rest) &&
         is_below((wanted - line->rest) * line->slope, count_of(index));
}

/// The chance that the parameters of 1, point, ..., point^(k-1) take given values, or null.
Term chance_of_coefficients(const std::vector<Part>& parts, Term point, std::size_t k,
                            const Ring& ring) {
  Term chance = point.store().number(1);
  for (std::size_t exponent = 0; exponent < k; ++exponent) {
    const auto part = std::ranges::find_if(
        parts, [&](const Part& each) { return has_power(each, point, exponent, ring); });
    if (part == parts.end()) return {};
    chance = chance * chance_of_value(part->unknowns[0].base, ring);
  }
  return chance;
}

Lemma by_interpolation(const Goal& goal, const Ring& ring, std::vector<Part> parts,
                       const Symbols& drawn) {
  std::erase_if(parts, [](const Part& part) { return part.unknowns.empty(); });
  std::vector<Term> points;
  for (const Part& part : parts) {
    need(is_linear(part) && !has_varying_shape(part));
    if (part.indices.empty()) points.push_back(part.coefficient);
    for (const Term child : children(part.coefficient)) points.push_back(child);
  }
  for (const Term point : points) {
    const bool is_one_number = reads_key(point) && !mentions(point, goal.ranging());
    const Term chance =
        is_one_number ? chance_of_coefficients(parts, point, goal.keys, ring) : Term();
    if (!chance) continue;
    need_distinct_monomials(parts);
    need_no_zero_divisors(ring);
    return {chance,
            {ring.reduced(point)},
            drawn,
            fmt::format("{}, `@` is a polynomial in {}. Through {} distinct points goes one "
                        "polynomial of degree below {}, so the values fix its lowest {} "
                        "coefficients. Each is drawn independently and uniformly from its set.",
                        in_ring(ring), shown(point), goal.keys, goal.keys, goal.keys)};
  }
  throw Unmet();
}

}  // namespace

void add_roots(const Goal& goal, Moves& moves) {
  if (!goal.single() || goal.happening == Happening::Values) return;
  const terms::RingValue value = ring_value_of(goal);
  add_for_polynomials(value, moves, [=](const std::vector<Part>& parts, const Symbols& drawn) {
    return by_roots(goal, value.ring, parts, drawn);
  });
}

void add_interpolation(const Goal& goal, Moves& moves) {
  if (!goal.single() || goal.happening != Happening::Values) return;
  const terms::RingValue value = ring_value_of(goal);
  add_for_polynomials(value, moves, [=](const std::vector<Part>& parts, const Symbols& drawn) {
    return by_interpolation(goal, value.ring, parts, drawn);
  });
}

}  // namespace hashproof::calculus
