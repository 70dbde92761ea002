#include "rules.hpp"

#include <algorithm>
#include <array>

#include "../../../../families/terms/inequalities.hpp"
#include "../../../../families/terms/knowledge.hpp"
#include "../../../../families/terms/polynomial.hpp"
#include "drawing.hpp"

namespace hashproof::calculus {
namespace {

constexpr auto all_rules = std::to_array<Rule>({
    {"roots", "Roots", "roots", add_roots},
    {"interpolation", "Interpolation", "interpolation", add_interpolation},
    {"own-entry", "Own entry", "own_entry", add_own_entry},
    {"mask", "Mask", "masked_pair", add_mask},
    {"small-coefficients", "Small coefficients", "small_coefficients", add_small_coefficients},
    {"full-rank", "Full rank", "full_rank", add_full_rank},
    {"matrix", "Matrix", "triangular", add_matrix, true},
    {"odd-multiplier", "Odd multiplier", "odd_multiplier", add_odd_multiplier},
    {"spare-bits", "Spare bits", "spare_bits", add_spare_bits},
    {"wrapped-product", "Wrapped product", "wrapped_product", add_wrapped_product},
    {"few-divisors", "Few divisors", "few_divisors", add_few_divisors},
    {"reduced-values", "Range reduction", "reduced_values", add_reduced_values},
    {"reduced-differences", "Range reduction", "reduction", add_reduced_differences},
    {"weaker-event", "Differences", "weaker_event", add_weaker_event},
    {"injective", "Injective steps", "weaker_event", add_injective},
    {"fields", "Fields of bits", "fields", add_fields},
    {"side-by-side", "Side by side", "side_by_side", add_side_by_side},
    {"blocks", "Blocks", "blocks", add_blocks},
    {"summands", "Summands", "summand", add_summands},
    {"no-chance", "No chance involved", "no_chance", add_without_chance},
});

/// What every lemma must meet to mean anything.
Lemma checked(Lemma lemma, const Goal& goal) {
  need(lemma.chance && is_constant(lemma.chance) && is_not_negative(lemma.chance));
  if (goal.keys == 1) lemma.inputs.clear();
  std::vector<Term> inputs;
  for (const Term input : lemma.inputs) {
    need(!mentions(input, lemma.drawn), Unmet::Weight::Detail,
         "{} shares a parameter with the stage after it", input);
    if (reads_key(input) && std::ranges::count(inputs, input) == 0) inputs.push_back(input);
  }
  std::ranges::sort(inputs);
  lemma.inputs = std::move(inputs);
  return lemma;
}

[[noreturn]] void explain_equal_keys(const terms::Knowledge& knowledge) {
  Unmet unmet;
  unmet.weight = Unmet::Weight::Keys;
  const std::vector<Term> seen = knowledge.simplest();
  unmet.why = seen.empty() ? "no part of the key was shown to matter"
                           : "the rules bound only keys that differ in " + shown(seen);
  for (const Term term : seen) {
    if (!term.is(Op::Mod) || term[0]->symbol == nullptr) continue;
    const bool is_certain = at_most(term[1], width_of(term[0]));
    unmet.why = fmt::format(
        fmt::runtime(is_certain ? "the keys reach {0}, so two of them are equal modulo {0}"
                                : "the keys may reach {0}, and then two are equal modulo {0}"),
        shown(term[1]));
    if (const std::optional<Integer> modulus = whole_number(term[1]))
      unmet.differences.push_back(*modulus);
  }
  throw unmet;
}

}  // namespace

std::span<const Rule> rules() { return all_rules; }

Moves moves_of(const Rule& rule, const Goal& goal) {
  Moves moves;
  goal.store().charge(8);
  rule.add_moves(goal, moves);
  for (auto move = moves.begin(); move != moves.end(); ++move) {
    move->rule = rule.name;
    while (std::ranges::find(moves.begin(), move, move->choice, &Move::choice) != move)
      move->choice += '\'';
  }
  return moves;
}

Lemma conclude(const Move& move, const Goal& goal, Premises premises) {
  goal.store().charge(32);
  return checked(move.conclude(premises), goal);
}

Lemma in_stages(const Goal& goal, const Lemma& outer, const Lemma& inner, const Lemma* single) {
  need((outer.drawn & inner.drawn).none());
  const Integer pairs = Integer(goal.keys * (goal.keys - 1) / 2);
  Lemma lemma = {
      inner.chance * pairs, inner.inputs, outer.drawn | inner.drawn,
      fmt::format("Either {} keys agree in {}, which #2 bounds{}, or #1 applies, since its "
                  "parameters are independent of that.",
                  goal.keys == 2 ? "the" : "two of the", shown(outer.inputs),
                  goal.keys == 2 ? "" : " for each of " + pairs.to_string() + " pairs")};
  if (single != nullptr) {
    need(goal.happening == Happening::Values);
    need(std::ranges::none_of(outer.inputs,
                              [&](Term input) { return mentions(input, single->drawn); }));
    lemma.chance = lemma.chance * single->chance;
    lemma.drawn |= single->drawn;
    lemma.reason += " In the first case, one key must still have its value, which #3 bounds.";
  }
  lemma.chance = lemma.chance + outer.chance;
  lemma.reason += " The chances of the two cases add.";
  return checked(std::move(lemma), goal);
}

Lemma for_distinct_keys(const Goal& goal, const Lemma& lemma, const std::vector<Term>& keys) {
  Lemma result = lemma;
  result.inputs.clear();
  result.reason = "#1 holds at every key.";
  // No chance is above 1, whatever the keys are.
  if (lemma.chance.is(1)) result.is_same_for_all_keys = false;
  if (goal.keys == 1 || lemma.chance.is(1)) return result;
  need(std::ranges::none_of(lemma.inputs, terms::reads_parameters));
  const terms::Knowledge knowledge(lemma.inputs, key_symbols(goal.store()), goal.ranging());
  if (!std::ranges::all_of(keys, [&](Term key) { return knowledge.determines(key); }))
    explain_equal_keys(knowledge);
  const bool are_parts =
      std::ranges::all_of(lemma.inputs, [](Term input) { return input->symbol != nullptr; });
  result.reason =
      lemma.inputs == keys
          ? "#1 holds for all distinct keys."
          : fmt::format("Keys that agree in {} are equal{}. So #1 holds for all distinct keys.",
                        shown(lemma.inputs),
                        are_parts ? "" : ", since each operation there can be undone");
  return result;
}

}  // namespace hashproof::calculus
