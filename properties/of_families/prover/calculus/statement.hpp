#pragma once

#include <fmt/core.h>

#include <functional>
#include <span>

#include "../../../../families/terms/expansion.hpp"
#include "../../../../families/terms/store.hpp"

// What the steps of a proof say. docs/proofs.md has the rules in words.
namespace hashproof::calculus {

using terms::Op;
using terms::Ring;
using terms::Role;
using terms::Store;
using terms::Symbols;
using terms::Term;

enum class Happening : std::uint8_t {
  Collision,   // each term has one value at two keys
  Difference,  // each term has a given difference between two keys, in the group
  Values,      // each term has a given value at each of the keys
};

/// An event whose chance is to be bounded.
struct Goal {
  Happening happening = Happening::Collision;
  std::size_t keys = 2;
  /// The sum of this ring. Each sum by xor is the binary one without a modulus. In a field, the
  /// terms are below its order.
  Ring group = {};
  /// A term with an index that is not fixed stands for the list of its values at all of them.
  std::vector<Term> terms = {};
  /// Numbers of index symbols, ascending.
  std::vector<std::size_t> fixed = {};

  Store& store() const { return terms[0].store(); }
  /// The indices that are not fixed.
  Symbols ranging() const;
  /// Its term, if that is one number and no list.
  Term single() const;

  /// The same event for other terms. In a difference, summands that only shift it are left out.
  Goal about(const std::vector<Term>& others) const;
  Goal collision_of(const std::vector<Term>& others) const;
  Goal difference_of(Term term, const Ring& in) const;
  Goal values_of(Term term, std::size_t at_keys) const;
  Goal at_one_key() const { return {Happening::Values, 1, {}, terms, fixed}; }

  auto operator<=>(const Goal&) const = default;
};

/// For any values of all parameters but `drawn`, and any keys of which no two agree in all
/// `inputs`, the goal's event has at most this chance. The inputs do not read what is drawn.
struct Lemma {
  Term chance;
  std::vector<Term> inputs;
  Symbols drawn;
  /// Formulas stand between backticks. @ is the goal's term, $ the key, and #1 the first premise.
  std::string reason;
  /// Whether the likeliest outcome has the same chance at all such keys.
  bool is_same_for_all_keys = false;
};

/// A side condition that was not shown to hold.
struct Unmet : std::exception {
  /// How much it is likely to say about the family, from a rule that merely does not fit upwards.
  enum class Weight : std::uint8_t { None, Detail, Cause, Keys };
  Weight weight = Weight::None;
  std::string why;
  /// Keys that differ by one of these are worth a try as a witness.
  std::vector<Integer> differences;
};

using Premises = std::span<const Lemma>;

/// One way to apply a rule to a goal.
struct Move {
  std::string rule;
  /// Tells it from the other moves of its rule.
  std::string choice;
  std::vector<Goal> premises;
  /// Tests the side conditions. Throws Unmet.
  std::function<Lemma(Premises)> conclude;
};

/// Terms in backticks, and parameters by their names.
std::string shown(Term term);
std::string shown(const std::vector<Term>& terms, std::string_view last_joint = "and");
std::string names_of(Store& store, const Symbols& symbols);
/// "modulo `p`", "over the integers".
std::string shown(const Ring& ring);

inline void need(bool holds) {
  if (!holds) throw Unmet();
}

/// The terms stand for the braces.
template <class... Terms>
void need(bool holds, Unmet::Weight weight, std::string_view otherwise, const Terms&... terms) {
  if (holds) return;
  Unmet unmet;
  unmet.weight = weight;
  unmet.why = fmt::format(fmt::runtime(otherwise), shown(terms)...);
  throw unmet;
}

}  // namespace hashproof::calculus
