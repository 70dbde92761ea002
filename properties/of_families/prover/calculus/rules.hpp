#pragma once

#include "statement.hpp"

namespace hashproof::calculus {

using Moves = std::vector<Move>;

struct Rule {
  std::string_view name;
  /// As a step of a proof is headed.
  std::string_view title;
  /// Where proofs/coq/library/ proves it.
  std::string_view lemma;
  /// Adds the ways in which it fits the goal's shape, without their rule's name.
  void (*add_moves)(const Goal& goal, Moves& moves);
  /// Whether its work grows with the sizes, so that it is tried only where the others fail.
  bool is_costly = false;
};

/// All but the two below, whose premises depend on a lemma.
std::span<const Rule> rules();

/// The moves of one rule, with distinct choices.
Moves moves_of(const Rule& rule, const Goal& goal);

/// What the move shows. Throws Unmet.
Lemma conclude(const Move& move, const Goal& goal, Premises premises);

/// A stage whose inputs come from an earlier one, which `inner` bounds for their collisions.
/// For given values, `single` may bound the chance of the value at one key.
inline constexpr Rule stages_rule = {"stages", "Stages", "stages", nullptr};
Lemma in_stages(const Goal& goal, const Lemma& outer, const Lemma& inner,
                const Lemma* single = nullptr);

/// The last step: distinct keys differ in the inputs.
inline constexpr Rule keys_rule = {"distinct-keys", "Distinct keys", "distinct_keys", nullptr};
Lemma for_distinct_keys(const Goal& goal, const Lemma& lemma, const std::vector<Term>& keys);

// In polynomial_rules.cpp.
void add_roots(const Goal& goal, Moves& moves);
void add_interpolation(const Goal& goal, Moves& moves);
// In linear_rules.cpp.
void add_own_entry(const Goal& goal, Moves& moves);
void add_mask(const Goal& goal, Moves& moves);
void add_small_coefficients(const Goal& goal, Moves& moves);
// In rank_rule.cpp.
void add_full_rank(const Goal& goal, Moves& moves);
// In matrix_rule.cpp.
void add_matrix(const Goal& goal, Moves& moves);
// In word_rules.cpp.
void add_odd_multiplier(const Goal& goal, Moves& moves);
void add_spare_bits(const Goal& goal, Moves& moves);
void add_wrapped_product(const Goal& goal, Moves& moves);
void add_few_divisors(const Goal& goal, Moves& moves);
// In reduction_rules.cpp.
/// The most ordered pairs of `range` consecutive numbers that agree modulo `size`, or lie in one
/// run of that size.
Term equal_pairs(Term range, Term size, bool in_runs);
void add_reduced_values(const Goal& goal, Moves& moves);
void add_reduced_differences(const Goal& goal, Moves& moves);
void add_weaker_event(const Goal& goal, Moves& moves);
// In composition_rules.cpp.
void add_injective(const Goal& goal, Moves& moves);
void add_fields(const Goal& goal, Moves& moves);
void add_side_by_side(const Goal& goal, Moves& moves);
void add_blocks(const Goal& goal, Moves& moves);
void add_summands(const Goal& goal, Moves& moves);
void add_without_chance(const Goal& goal, Moves& moves);

}  // namespace hashproof::calculus
