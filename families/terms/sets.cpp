#include "sets.hpp"

#include <algorithm>
#include <ranges>

#include "../formula/filter.hpp"
#include "../formula/sets.hpp"
#include "../numbers/arithmetic.hpp"
#include "../numbers/primes.hpp"
#include "arithmetic.hpp"
#include "divisibility.hpp"
#include "fields.hpp"
#include "inequalities.hpp"
#include "operations.hpp"
#include "polynomial.hpp"

namespace hashproof::terms {
namespace {

using formula::Domain;
using formula::Expression;
using formula::Kind;

Values progression(Term first, Term last, Term step) {
  const Term steps = div(last - first, step);
  return {first, first + step * steps, steps + 1, step};
}

Values values_in(Store& store, const Domain& set) {
  constexpr int most_inspected = 4096;
  if (set.size() == 0) return progression(store.number(0), store.number(-1), store.number(1));
  const auto member = [&](const Integer& index) {
    const formula::Value value = set.at(index);
    if (!value.is_whole()) throw Unsupported("the prover needs sets of whole numbers");
    return value.whole();
  };
  const Integer low = member(0);
  const Integer high = member(set.size() - 1);
  Values values = {store.number(low), store.number(high), store.number(set.size())};
  const Integer step = set.size() > 1 ? member(1) - low : 1;
  const bool is_short = set.size() <= most_inspected;
  if (!is_short && set.as<Domain::Listed>()) throw Unsupported("a listed set is too long");
  bool is_even = is_short || set.as<Domain::Progression>() || high - low + 1 == set.size();
  values.are_primes = is_short;
  for (Integer i = 0; is_short && i < set.size(); i += 1) {
    is_even = member(i) == low + step * i && is_even;
    values.are_primes = values.are_primes && primality(member(i)) == Primality::Prime;
  }
  if (is_even) values.step = store.number(step);
  return values;
}

/// {a, ..., b} or {a, a + s, ..., b}.
Values dotted_values(Translator& translator, const std::vector<Expression>& items) {
  const std::size_t dots = items.size() - 2;
  if (items[dots].present() || items.front().is_chain(formula::Level::Power))
    throw Unsupported("the prover cannot read these dots");
  const Term first = translator.whole(items[0]);
  const Term step = dots > 1 ? translator.whole(items[1]) - first : translator.store().number(1);
  const Term last = translator.whole(items.back());
  bool is_regular = is_positive(step) && divides(step, last - first);
  for (std::size_t i = 2; i < dots; ++i)
    is_regular = is_regular && translator.whole(items[i]) == first + step * i;
  require_shown(is_regular, "the members rise in steps of {}", step);
  return progression(first, last, step);
}

/// At least so many primes lie in low..high: exactly so many below 2^20, and beyond by
/// x/ln x < pi(x) < 1.25506 x/ln x (Rosser and Schoenfeld).
Integer fewest_primes(const Integer& low, const Integer& high) {
  const auto ranks = std::views::iota(1U, std::uint32_t{max_prime_rank} + 1);
  const auto count_below = [&](const Integer& end) {
    const auto is_below = [&](std::size_t rank) { return hashproof::nth_prime(rank) < end; };
    return Integer(std::ranges::partition_point(ranks, is_below) - ranks.begin());
  };
  Integer listed = count_below(high + 1) - count_below(low);
  if (bit_length(high) <= 20) return listed;
  const Integer up_to_high = floor_div(high * 10000, Integer(6932) * bit_length(high));
  const Integer up_to_low = bit_length(low) <= 20
                                ? count_below(low)
                                : ceil_div(low * 12551, Integer(6931) * (bit_length(low) - 1));
  return std::max(listed, up_to_high - up_to_low);
}

/// Narrows a range by a bound, by parity or to its primes. Says whether the condition is one of
/// those.
bool narrow(Translator& translator, std::size_t slot, const Expression& condition, Values& values) {
  Store& store = translator.store();
  if (condition.is_chain(formula::Level::And)) {
    return std::ranges::all_of(condition.children, [&](const Expression& part) {
      return narrow(translator, slot, part, values);
    });
  }
  if (!values.step || !values.step.is(1)) return false;
  const auto [low, high] = std::pair(values.low, values.high);
  if (condition.kind == Kind::Call && condition.text == "prime") {
    const Expression& tested = condition.children[0];
    if (tested.kind != Kind::Name || tested.slot != slot || !whole_number(low) ||
        !whole_number(high))
      return false;
    const Integer least = std::max(*whole_number(low), Integer(2));
    values = {store.number(least),
              high,
              store.number(fewest_primes(least, *whole_number(high))),
              {},
              true};
    return true;
  }
  const Term member = store.declare({"member", Role::Auxiliary, values});
  translator.bind(slot, {member});
  const Term passes = translator.truth(condition);
  const Term two = store.number(2);
  if (passes.is(1)) return true;
  if (const Term parity = mod(member, two); passes == parity || passes == -parity + 1) {
    values = progression(low + mod(low + (passes == parity ? 1 : 0), two), high, two);
    return true;
  }
  const Term fails = -passes + 1;
  if (!passes.is(Op::NotNegative) && !fails.is(Op::NotNegative)) return false;
  const std::optional<Line> line =
      as_line(passes.is(Op::NotNegative) ? passes[0] : -fails[0] - 1, member);
  if (!line || !is_constant(line->rest)) return false;
  if (line->slope.is(1)) values = progression(maximum(low, -line->rest), high, values.step);
  if (line->slope.is(-1)) values = progression(low, minimum(high, line->rest), values.step);
  return line->slope.is(1) || line->slope.is(-1);
}

/// The members that pass the filter, if the plain evaluator can list them.
std::optional<Domain> evaluated_set(Translator& translator, std::size_t slot) {
  const formula::Clause& clause = *translator.formula().names()[slot].clause;
  translator.bind(slot, {translator.store().number(0)});
  if (!translator.is_computable(clause.definition) || !translator.is_computable(clause.filter))
    return std::nullopt;
  formula::Evaluator& evaluator = translator.evaluator();
  Domain set = build_set(clause.definition, std::ref(evaluator), evaluator.work());
  return filter(set, clause.filter, slot, evaluator) ? std::optional(set) : std::nullopt;
}

/// Throws Unsupported unless the condition is shown to have a value.
void require_value(Translator& translator, const Expression& condition) {
  const bool tests_whole_numbers =
      condition.kind == Kind::Call && (condition.text == "prime" || condition.text == "gcd");
  if (!tests_whole_numbers && !condition.is_condition()) translator.number(condition);
  for (const Expression& part : condition.children) {
    if (tests_whole_numbers) translator.whole(part);
    if (!tests_whole_numbers && condition.is_condition()) require_value(translator, part);
  }
}

/// A proof covers the keys that fail the filter too, but the filter must not be a fault.
void require_sound_filter(Translator& translator, std::size_t slot, const Meaning& key) {
  try {
    require_value(translator, translator.formula().names()[slot].clause->filter);
  } catch (const Unsupported&) {
    if (!evaluated_set(translator, slot)) throw;
    translator.bind(slot, key);
  }
}

Values filtered_values(Translator& translator, std::size_t slot, Role role) {
  const formula::Clause& clause = *translator.formula().names()[slot].clause;
  Values values = values_of(translator, clause.definition);
  try {
    if (!clause.filter.present() || narrow(translator, slot, clause.filter, values)) return values;
  } catch (const Unsupported&) {  // NOLINT(bugprone-empty-catch): the evaluator may still count it
  }
  if (role == Role::Key) return values;
  if (const std::optional<Domain> set = evaluated_set(translator, slot))
    return values_in(translator.store(), *set);
  throw Unsupported("the prover cannot count the members that pass the filter on " +
                    translator.formula().names()[slot].text);
}

Term length_of(Translator& translator, const Expression& lengths, const Symbol& vector) {
  const auto natural = [&](const Expression& e) {
    const Term length = translator.whole(e);
    require_shown(is_not_negative(length), "the length {} is never negative", length);
    return length;
  };
  if (lengths.kind != Kind::Range) return natural(lengths);
  const Term shortest = natural(lengths.children[0]);
  const Term longest = natural(lengths.children[1]);
  if (lengths.children[2].present()) throw Unsupported("the lengths of a vector have a step");
  if (shortest == longest) return shortest;
  if (vector.role != Role::Key || !vector.lengths.empty())
    throw Unsupported("only a key itself may have several lengths in a proof");
  return translator.store().declare(
      {"len(" + vector.name + ")", Role::Length, {shortest, longest}});
}

Meaning entries_of(const Symbol& vector, const std::vector<Term>& place) {
  if (place.size() == vector.lengths.size()) return {entry(vector, place)};
  return {.length = vector.lengths[place.size()], .at = [&vector, place](Term position) {
            std::vector<Term> inner = place;
            inner.push_back(position);
            return entries_of(vector, inner);
          }};
}

}  // namespace

Values values_of(Translator& translator, const Expression& set) {
  Store& store = translator.store();
  const std::vector<Expression>& c = set.children;
  if (translator.is_computable(set) && set.kind != Kind::Below && set.kind != Kind::Range) {
    formula::Evaluator& evaluator = translator.evaluator();
    return values_in(store, build_set(set, std::ref(evaluator), evaluator.work()));
  }
  const Term one = store.number(1);
  Values values;
  if (set.kind == Kind::Below) {
    values = progression(store.number(0), translator.whole(c[0]) - 1, one);
  } else if (set.kind == Kind::Range) {
    const Term first = translator.whole(c[0]);
    const Term step = c[2].present() ? translator.whole(c[2]) : one;
    require_shown(is_positive(step), "the step {} is positive", step);
    values = progression(first, translator.whole(c[1]), step);
  } else if (set.kind == Kind::Dotted) {
    values = dotted_values(translator, c);
  } else if (set.kind == Kind::Units) {
    const Term order = translator.whole(c[0]);
    require_shown(is_prime(order) || log_two(order), "{} is prime or a power of two", order);
    values = progression(one, order - 1, is_prime(order) ? one : store.number(2));
  } else {
    throw Unsupported("the prover cannot read this set");
  }
  if (set.is_field) {
    require_shown(is_prime(values.high + 1), "{} is prime; for every field write GF(p^k)",
                  values.high + 1);
  }
  return values;
}

Term declare_input(Translator& translator, std::size_t slot, Role role) {
  const formula::Resolved::Name& name = translator.formula().names()[slot];
  Symbol symbol = {name.text, role};
  const Expression* set = &name.clause->definition;
  for (; set->kind == Kind::Vectors; set = set->children.data())
    symbol.lengths.push_back(length_of(translator, set->children[1], symbol));
  const bool is_vector = !symbol.lengths.empty();
  if (is_vector && role == Role::Parameter && name.clause->filter.present())
    throw Unsupported("a filter ties the entries of " + name.text + " together");
  symbol.values = is_vector ? values_of(translator, *set) : filtered_values(translator, slot, role);
  if (role == Role::Parameter)
    require_shown(is_positive(symbol.values.count),
                  "the set of " + name.text + ", of {} members, is not empty", symbol.values.count);
  const Term declared = translator.store().declare(std::move(symbol));
  const Meaning meaning = is_vector ? entries_of(*declared->symbol, {}) : Meaning{declared};
  translator.bind(slot, meaning);
  if (role == Role::Key && name.clause->filter.present())
    require_sound_filter(translator, slot, meaning);
  return declared;
}

}  // namespace hashproof::terms
