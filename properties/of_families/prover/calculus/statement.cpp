#include "statement.hpp"

#include <algorithm>

#include "../../../../families/lists.hpp"
#include "../../../../families/terms/divisibility.hpp"
#include "../../../../families/terms/fields.hpp"
#include "../../../../families/terms/operations.hpp"
#include "../../../../families/terms/polynomial.hpp"
#include "../../../../families/terms/print.hpp"
#include "../../../../families/text/wording.hpp"

namespace hashproof::calculus {
namespace {

/// A term whose differences have the same chances.
Term without_shifts(Term term, const Ring& group) {
  if (group.field) return term;
  if (group.modulus) term = residue(term, group.modulus);
  std::vector<Term> summands = group.summands(term);
  std::erase_if(summands, [](Term each) { return !reads_key(each) || !reads_parameters(each); });
  term = group.total(term.store(), summands);
  if (group.is_binary) return term;
  const Term factor = common_factor(term, ~term.store().with_role(Role::Constant));
  return cancels(factor, group) && is_integer(term / factor) ? term / factor : term;
}

}  // namespace

Symbols Goal::ranging() const {
  Symbols indices = store().with_role(Role::Index);
  for (const std::size_t number : fixed) indices.reset(number);
  return indices;
}

Term Goal::single() const {
  return terms.size() == 1 && !mentions(terms[0], ranging()) ? terms[0] : Term();
}

Goal Goal::about(const std::vector<Term>& others) const {
  Goal goal = *this;
  goal.terms.clear();
  for (const Term other : others) {
    const Term term = happening == Happening::Difference ? without_shifts(other, group) : other;
    if (std::ranges::count(goal.terms, term) == 0) goal.terms.push_back(term);
  }
  return goal;
}

Goal Goal::collision_of(const std::vector<Term>& others) const {
  return Goal{.fixed = fixed}.about(others);
}

Goal Goal::difference_of(Term term, const Ring& in) const {
  const Ring sum = in.adds_by_xor() ? Ring{true} : in;
  return Goal{.happening = Happening::Difference, .group = sum, .fixed = fixed}.about({term});
}

Goal Goal::values_of(Term term, std::size_t at_keys) const {
  return {.happening = Happening::Values, .keys = at_keys, .terms = {term}, .fixed = fixed};
}

std::string shown(Term term) { return "`" + print(term) + "`"; }

std::string shown(const std::vector<Term>& terms, std::string_view last_joint) {
  constexpr std::size_t most_shown = 6;
  std::vector<std::string> texts;
  for (const Term term : terms) texts.push_back(shown(term));
  std::ranges::sort(texts);
  if (texts.size() > most_shown) {
    texts.resize(most_shown - 1);
    texts.push_back(fmt::format("{} more", terms.size() - texts.size()));
  }
  return text::listed(texts, last_joint);
}

std::string names_of(Store& store, const Symbols& symbols) {
  return text::joined(
      mapped(store.members(symbols), [](const Term symbol) { return symbol->symbol->name; }));
}

std::string shown(const Ring& ring) {
  if (ring.field) return "in " + shown(ring.field);
  if (!ring.modulus) return ring.is_binary ? "without carries" : "over the integers";
  if (ring.is_binary) return "modulo the binary polynomial " + shown(ring.modulus);
  return "modulo " + shown(ring.modulus);
}

}  // namespace hashproof::calculus
