#include "drawing.hpp"

#include <algorithm>

#include "../../../../families/terms/divisibility.hpp"
#include "../../../../families/terms/fields.hpp"
#include "../../../../families/terms/finite_fields.hpp"
#include "../../../../families/terms/inequalities.hpp"
#include "../../../../families/terms/knowledge.hpp"
#include "../../../../families/terms/operations.hpp"
#include "../../../../families/terms/places.hpp"
#include "../../../../families/terms/polynomial.hpp"

namespace hashproof::calculus {
namespace {

using terms::Factor;
using terms::Keys;

bool is_apart_from(Term read, const std::vector<Factor>& factors, const Factor* but = nullptr) {
  return std::ranges::all_of(factors, [&](const Factor& other) {
    return &other == but || never_same(read, other.base, Keys::One);
  });
}

/// Whether some unknown of the first has another exponent in the second.
bool differs_from(const Part& a, const Part& b) {
  const Symbols indices = symbols_of(a.indices) | symbols_of(b.indices);
  return std::ranges::any_of(a.unknowns, [&](const Factor& factor) {
    if (is_apart_from(factor.base, b.unknowns)) return is_positive(factor.exponent);
    const auto same = std::ranges::find(b.unknowns, factor.base, &Factor::base);
    return same != b.unknowns.end() && !mentions(factor.base, indices) &&
           never_equal(factor.exponent, same->exponent, Keys::One);
  });
}

bool has_distinct_monomials(const Part& part) {
  const Symbols indices = symbols_of(part.indices);
  std::vector<Term> visible;
  for (const Factor& factor : part.unknowns) {
    if (!is_apart_from(factor.base, part.unknowns, &factor)) return false;
    const auto of_its_vector = std::ranges::count(part.unknowns, factor.base->symbol,
                                                  [](const Factor& f) { return f.base->symbol; });
    if (!mentions(factor.base, indices)) {
      visible.push_back(factor.exponent);
    } else if (of_its_vector == 1 && is_positive(factor.exponent)) {
      visible.push_back(factor.exponent);
      visible.insert(visible.end(), factor.base->operands.begin(), factor.base->operands.end());
    }
  }
  return tell(visible, indices, Keys::One);
}

/// The term as one read of a parameter, at a place that does not vary, times a fixed unit.
Term plain_read(Term summand, const Ring& ring) {
  const Symbols parameters = summand.store().with_role(Role::Parameter);
  for (const Term read : reads_of(summand, parameters)) {
    if (reads_key(read) || std::ranges::any_of(read->operands, terms::reads_parameters)) continue;
    if (summand == ring.value_of(read)) return read;
    const auto line = ring.is_binary ? std::nullopt : as_line(summand, ring.value_of(read));
    if (line && line->rest.is(0) && is_constant(line->slope) && cancels(line->slope, ring))
      return read;
  }
  return {};
}

}  // namespace

Symbols key_symbols(const Store& store) {
  return store.with_role(Role::Key) | store.with_role(Role::Length);
}

Symbols symbols_of(const std::vector<Term>& indices) {
  Symbols symbols;
  for (const Term index : indices) symbols |= index->free;
  return symbols;
}

terms::RingValue ring_value_of(const Goal& goal) {
  const terms::RingValue own = as_ring_value(goal.single());
  const bool is_own =
      goal.happening != Happening::Difference || (goal.group.is_binary && own.ring.adds_by_xor());
  return is_own ? own : terms::RingValue{goal.group, goal.group.value_of(goal.single())};
}

std::vector<Symbols> parameter_choices(Term term) {
  constexpr std::size_t most_for_all_subsets = 5;
  const Symbols all = term->free & term.store().with_role(Role::Parameter);
  const std::vector<Term> each = term.store().members(all);
  std::vector<Symbols> choices;
  if (each.size() <= most_for_all_subsets) {
    for (std::size_t bits = (std::size_t{1} << each.size()) - 1; bits > 0; --bits) {
      Symbols& choice = choices.emplace_back();
      for (std::size_t i = 0; i < each.size(); ++i)
        choice[each[i]->symbol->number] = ((bits >> i) & 1) != 0;
    }
    return choices;
  }
  const auto [ring, value] = as_ring_value(term);
  Symbols outer;
  for (const Term parameter : each) {
    if (expand(value, ring, parameter->free)) outer |= parameter->free;
  }
  choices = {all};
  if (outer.any() && outer != all) choices.push_back(outer);
  for (const Term parameter : term.store().members(outer)) {
    choices.push_back(parameter->free);
    if (outer.count() > 2) choices.push_back(outer & ~parameter->free);
  }
  return choices;
}

void add_for_polynomials(const terms::RingValue& value, Moves& moves,
                         const OnPolynomial& conclude) {
  for (const Symbols& drawn : parameter_choices(value.ring.reduced(value.value))) {
    std::optional<std::vector<Part>> parts = expand(value.value, value.ring, drawn);
    if (!parts) continue;
    moves.push_back(
        {{},
         names_of(value.value.store(), drawn),
         {},
         [conclude, drawn, all = std::move(*parts)](Premises) { return conclude(all, drawn); }});
  }
}

Term chance_of_value(Term read, const Ring& ring) {
  const terms::Values& values = read->symbol->values;
  const Term each = power(values.count, -1);
  if (!ring.modulus && !ring.field) return each;
  const Term width = values.high - values.low;
  if (ring.is_binary || ring.field) {
    // Each aligned run of this many numbers has every residue once.
    const Term size = ring.field ? order_of(ring.field) : two_to(bits_of(ring.modulus) - 1);
    need(is_not_negative(values.low));
    return ceil_div(values.high + 1, size) * each;
  }
  if (is_below(width, ring.modulus)) return each;
  if (values.step && cancels(values.step, ring)) return ceil_div(values.count, ring.modulus) * each;
  return (div(width, ring.modulus) + 1) * each;
}

bool is_uniform_modulo(Term read, Term modulus) {
  const terms::Values& values = read->symbol->values;
  return values.step && cancels(values.step, {false, modulus}) && divides(modulus, values.count);
}

Term offset_in(Term value, const Ring& ring, const Symbols& excluded, Term uniform_modulo) {
  const std::vector<Term> summands = ring.summands(value);
  for (std::size_t i = 0; i < summands.size(); ++i) {
    std::vector<Term> others = summands;
    others.erase(others.begin() + static_cast<std::ptrdiff_t>(i));
    const Term summand = summands[i];
    Term read = plain_read(summand, ring);
    if (summand.is(ring.is_binary ? Op::XorSum : Op::Sum) && is_positive(count_of(summand[0]))) {
      // The offset of the first round will do, if no other round reads it.
      read = offset_in(summand[1], ring, excluded, uniform_modulo);
      if (read && !instances_read_apart(summand[1], summand[0]->free, only(*read->symbol)))
        continue;
    }
    if (!read || excluded[read->symbol->number]) continue;
    if (read_apart({read}, others, only(*read->symbol)) &&
        (!uniform_modulo || is_uniform_modulo(read, uniform_modulo)))
      return read;
  }
  return {};
}

bool has_varying_shape(const Part& part) {
  return std::ranges::any_of(part.indices, [](Term index) { return reads_key(count_of(index)); }) ||
         std::ranges::any_of(part.unknowns, [](const Factor& factor) {
           return reads_key(factor.base) || reads_key(factor.exponent);
         });
}

bool is_linear(const Part& part) {
  return part.unknowns.size() == 1 && part.unknowns[0].exponent.is(1);
}

void need_distinct_monomials(const std::vector<Part>& parts) {
  for (auto part = parts.begin(); part != parts.end(); ++part) {
    const bool is_distinct =
        has_distinct_monomials(*part) && std::all_of(parts.begin(), part, [&](const Part& other) {
          return differs_from(*part, other) || differs_from(other, *part);
        });
    if (is_distinct) continue;
    // One part at most has no unknowns, and it cannot clash with itself.
    const Part& named = part->unknowns.empty() ? parts.front() : *part;
    need(false, Unmet::Weight::Cause,
         "two parts of the key may meet the same power or entry of {}, and cancel there",
         named.unknowns[0].base);
  }
}

Term input_of(const Part& part, const Ring& ring) {
  const Term input = ring.reduced(part.coefficient);
  for (const Term index : part.indices)
    need(mentions(input, index->free) || !reads_key(input) || is_positive(count_of(index)));
  return input;
}

std::vector<Part> uniform_multiples(const std::vector<Part>& parts, Term modulus) {
  std::vector<Part> multiples;
  for (const Part& part : parts) {
    if (part.unknowns.empty()) continue;
    need(!has_varying_shape(part));
    if (!reads_key(part.coefficient)) continue;
    need(is_linear(part));
    need(is_uniform_modulo(part.unknowns[0].base, modulus), Unmet::Weight::Detail,
         "{} is not uniform modulo {}", part.unknowns[0].base, modulus);
    multiples.push_back(part);
  }
  need(!multiples.empty());
  need_distinct_monomials(multiples);
  return multiples;
}

bool implies_agreement(const Goal& goal, const std::vector<Term>& terms,
                       const std::vector<Term>& inputs) {
  const terms::Knowledge knowledge(terms, key_symbols(goal.store()), goal.ranging());
  return std::ranges::all_of(inputs, [&](Term input) { return knowledge.determines(input); });
}

}  // namespace hashproof::calculus
