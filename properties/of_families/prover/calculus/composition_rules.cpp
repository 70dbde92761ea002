#include <algorithm>
#include <array>

#include "../../../../families/terms/divisibility.hpp"
#include "../../../../families/terms/inequalities.hpp"
#include "../../../../families/terms/knowledge.hpp"
#include "../../../../families/terms/operations.hpp"
#include "../../../../families/terms/places.hpp"
#include "../../../../families/terms/polynomial.hpp"
#include "drawing.hpp"

// The rules that take a term apart.
namespace hashproof::calculus {
namespace {

Lemma restated(Lemma lemma, std::string reason) {
  lemma.reason = std::move(reason);
  lemma.is_same_for_all_keys = false;
  return lemma;
}

/// Keys that differ in all the inputs together differ in those of some premise.
Lemma largest_of(Premises premises, std::string reason) {
  Lemma lemma = restated(premises[0], std::move(reason));
  for (const Lemma& other : premises.subspan(1)) {
    lemma.chance = maximum(lemma.chance, other.chance);
    lemma.inputs.insert(lemma.inputs.end(), other.inputs.begin(), other.inputs.end());
    lemma.drawn |= other.drawn;
  }
  return lemma;
}

Lemma product_of(const Goal& first, const Goal& second, Premises premises) {
  const Symbols drawn = premises[0].drawn | premises[1].drawn;
  need(read_apart(first.terms, second.terms, drawn), Unmet::Weight::Cause,
       "{} and {} share a parameter, so their chances do not multiply", first.terms, second.terms);
  for (const std::size_t kept : {0U, 1U}) {
    const std::vector<Term>& inputs = premises[kept].inputs;
    if (!implies_agreement(first, premises[1 - kept].inputs, inputs)) continue;
    return {
        premises[0].chance * premises[1].chance, inputs, drawn,
        "#1 and #2 both apply, and share no parameter that they draw. So their chances multiply."};
  }
  throw Unmet();
}

void add_pair(const Goal& goal, const std::vector<bool>& is_first, Moves& moves) {
  std::array<std::vector<Term>, 2> sides;
  std::string choice;
  for (std::size_t i = 0; i < goal.terms.size(); ++i) {
    sides[is_first[i] ? 0 : 1].push_back(goal.terms[i]);
    if (is_first[i]) choice += fmt::format(" {}", i + 1);
  }
  if (sides[1].empty()) return;
  const Goal first = goal.about(sides[0]);
  const Goal second = goal.about(sides[1]);
  moves.push_back({{}, "product" + choice, {first, second}, [=](Premises premises) {
                     return product_of(first, second, premises);
                   }});
  if (goal.happening != Happening::Values) {
    moves.push_back(
        {{}, "largest" + choice, {first, second}, [](Premises premises) {
           return largest_of(
               premises,
               "The keys differ in the inputs of #1 or in those of #2, so the larger bound holds.");
         }});
  }
  for (const auto& [name, kept] : {std::pair("only", first), {"without", second}}) {
    moves.push_back({{}, name + choice, {kept}, [](Premises premises) {
                       return restated(premises[0], "The event needs that of #1.");
                     }});
  }
}

/// Throws Unmet if the inputs could differ while there is no instance in which they do.
void need_instances(Store& store, const Symbols& indices, const std::vector<Term>& inputs) {
  for (const Term index : store.members(indices)) {
    need(is_positive(count_of(index)) ||
         std::ranges::all_of(inputs, [&](Term input) { return mentions(input, index->free); }));
  }
}

Goal with_fixed(Goal goal, const Symbols& indices) {
  for (const Term index : goal.store().members(indices))
    goal.fixed.push_back(index->symbol->number);
  std::ranges::sort(goal.fixed);
  return goal;
}

struct Summand {
  Term term;
  Symbols indices;
};

void collect_summands(Term value, const Ring& ring, const Symbols& ranging, const Symbols& indices,
                      std::vector<Summand>& summands) {
  for (const Term summand : ring.summands(value)) {
    const bool opens = summand.is(ring.is_binary ? Op::XorSum : Op::Sum) &&
                       is_constant(count_of(summand[0])) &&
                       mentions(summand[0], ranging & ~indices);
    if (opens) {
      collect_summands(summand[1], ring, ranging, indices | summand[0]->free, summands);
    } else {
      summands.push_back({summand, indices});
    }
  }
}

void add_some_summands(const Goal& goal, const Ring& ring, const std::vector<Summand>& summands,
                       const std::vector<std::size_t>& chosen, Moves& moves) {
  Move move = {{}, chosen.size() == 1 ? std::to_string(chosen[0] + 1) : "each", {}, {}};
  for (const std::size_t i : chosen) {
    const Term term = ring.reduced(summands[i].term);
    move.premises.push_back(with_fixed(goal, summands[i].indices).about({term}));
  }
  move.conclude = [=](Premises premises) {
    for (std::size_t n = 0; n < chosen.size(); ++n) {
      const auto& [term, indices] = summands[chosen[n]];
      std::vector<Term> others;
      for (std::size_t i = 0; i < summands.size(); ++i) {
        if (i != chosen[n]) others.push_back(summands[i].term);
      }
      need(read_apart({term}, others, premises[n].drawn) &&
               instances_read_apart(term, indices, premises[n].drawn),
           Unmet::Weight::Detail, "{} shares a parameter with another summand", term);
      need_instances(goal.store(), indices,
                     goal.keys == 1 ? std::vector{goal.store().number(0)} : premises[n].inputs);
      // Of more than two keys, no one summand need tell all apart.
      need(goal.keys <= 2 ||
           std::ranges::none_of(premises[n].inputs,
                                [&, &in = indices](Term input) { return mentions(input, in); }));
    }
    return largest_of(premises,
                      "Take a summand in whose inputs the keys differ, and fix all the others, "
                      "which share no drawn parameter with it. Then #* bounds the chance.");
  };
  moves.push_back(std::move(move));
}

}  // namespace

void add_injective(const Goal& goal, Moves& moves) {
  Store& store = goal.store();
  if (goal.happening == Happening::Difference) return;
  const bool is_collision = goal.happening == Happening::Collision;
  std::vector<Symbols> choices = {is_collision ? key_symbols(store)
                                               : store.with_role(Role::Parameter)};
  if (!is_collision && goal.single()) choices = parameter_choices(goal.single());
  for (const Symbols& varying : choices) {
    const std::vector<Term> simplest =
        terms::Knowledge(goal.terms, varying, goal.ranging()).simplest();
    if (simplest.empty() || simplest == goal.terms) continue;
    const bool is_shift =
        goal.single() && simplest.size() == 1 && is_constant(goal.single() - simplest[0]);
    const auto conclude = [=](Premises premises) {
      need(is_collision || (premises[0].drawn & ~varying).none());
      Lemma lemma = restated(
          premises[0],
          fmt::format("The value of `@` determines {}, so #1 bounds the chance.", shown(simplest)));
      lemma.is_same_for_all_keys = is_shift && premises[0].is_same_for_all_keys;
      return lemma;
    };
    moves.push_back(
        {{}, is_collision ? "" : names_of(store, varying), {goal.about(simplest)}, conclude});
  }
}

void add_fields(const Goal& goal, Moves& moves) {
  const Term term = goal.single();
  if (!term || !goal.group.is_binary) return;
  const auto add = [&](const std::vector<Term>& fields) {
    moves.push_back({{}, "", {goal.about(fields)}, [fields](Premises premises) {
                       return restated(premises[0],
                                       "No carry crosses between the fields " + shown(fields) +
                                           ", so a given xor fixes that of each, which #1 bounds.");
                     }});
  };
  if (term.is(Op::Sum) && is_constant(count_of(term[0])) && is_positive(count_of(term[0])) &&
      mentions(term[0], goal.ranging())) {
    const std::optional<terms::Digits> digits = as_digits(term[0], term[1]);
    if (digits && log_two(digits->base)) add({digits->digit});
  }
  for (const Term summand : term.is(Op::Polynomial) ? summands_of(term) : std::vector<Term>()) {
    const Term weight = power_of_two_in(summand);
    if (weight.is(1) || !is_constant(weight)) continue;
    const auto [high, low] = divide(term, weight);
    if (is_below(low, weight)) return add(low.is(0) ? std::vector{high} : std::vector{high, low});
  }
}

void add_side_by_side(const Goal& goal, Moves& moves) {
  constexpr std::size_t most_for_all_splits = 4;
  const std::size_t count = goal.terms.size();
  std::vector<bool> is_first(count);
  for (std::size_t i = 0; i < count; ++i) is_first[i] = !reads_parameters(goal.terms[i]);
  if (std::ranges::count(is_first, true) != 0) return add_pair(goal, is_first, moves);
  const std::size_t splits = count <= most_for_all_splits ? (std::size_t{1} << count) / 2 : 2;
  for (std::size_t bits = 1; bits < splits; ++bits) {
    for (std::size_t i = 0; i < count; ++i)
      is_first[i] = i < most_for_all_splits && ((bits >> i) & 1) != 0;
    add_pair(goal, is_first, moves);
  }
}

void add_blocks(const Goal& goal, Moves& moves) {
  if (goal.terms.size() != 1 || goal.single() || !reads_parameters(goal.terms[0])) return;
  Store& store = goal.store();
  const Term term = goal.terms[0];
  const Symbols indices = term->free & goal.ranging();
  const Term count = instances_of(store, indices);
  const std::string each = shown(store.members(indices));
  if (goal.happening == Happening::Collision ||
      (goal.happening == Happening::Difference && is_constant(count))) {
    moves.push_back({{}, "any", {with_fixed(goal, indices)}, [=, &store](Premises premises) {
                       need_instances(store, indices, premises[0].inputs);
                       return restated(
                           premises[0],
                           "Take an " + each +
                               " at which the inputs differ. There #1 bounds the chance.");
                     }});
  }
  if (!is_constant(count)) return;
  moves.push_back({{}, "all", {with_fixed(goal, indices)}, [=](Premises premises) {
                     Lemma lemma =
                         restated(premises[0],
                                  "#1 applies to each " + each +
                                      ", and each draws its own entries. So the chances multiply.");
                     need(std::ranges::none_of(
                              lemma.inputs, [&](Term input) { return mentions(input, indices); }) &&
                          instances_read_apart(term, indices, lemma.drawn));
                     lemma.chance = power(lemma.chance, count);
                     return lemma;
                   }});
}

void add_summands(const Goal& goal, Moves& moves) {
  constexpr std::size_t most_tried_alone = 4;
  if (!goal.single() || goal.happening == Happening::Collision) return;
  const auto [ring, value] = ring_value_of(goal);
  std::vector<Summand> summands;
  collect_summands(value, ring, goal.ranging(), {}, summands);
  if (summands.size() == 1 && summands[0].indices.none()) return;
  std::vector<std::size_t> hashes;
  for (std::size_t i = 0; i < summands.size(); ++i) {
    if (reads_key(summands[i].term) && reads_parameters(summands[i].term)) hashes.push_back(i);
  }
  if (hashes.size() > 1 && goal.keys == 2) add_some_summands(goal, ring, summands, hashes, moves);
  for (std::size_t i = 0; i < std::min(hashes.size(), most_tried_alone); ++i)
    add_some_summands(goal, ring, summands, {hashes[i]}, moves);
}

void add_without_chance(const Goal& goal, Moves& moves) {
  Store& store = goal.store();
  if (goal.happening == Happening::Collision &&
      std::ranges::none_of(goal.terms, terms::reads_parameters)) {
    moves.push_back({{}, "never", {}, [goal](Premises) {
                       return Lemma{
                           goal.store().number(0),
                           goal.terms,
                           {},
                           "`@` has no parameter, so keys at which it differs never collide."};
                     }});
  }
  if (goal.fixed.empty() && goal.single()) {
    moves.push_back({{}, "always", {}, [&store](Premises) {
                       return Lemma{store.number(1), {}, {}, "No chance is above 1."};
                     }});
  }
}

}  // namespace hashproof::calculus
