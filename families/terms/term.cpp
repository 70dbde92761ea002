#include "term.hpp"

#include <set>

#include "store.hpp"

namespace hashproof::terms {

std::strong_ordering Term::operator<=>(const Term& other) const {
  if (node_ == nullptr || other.node_ == nullptr) return bool(*this) <=> bool(other);
  return std::tie(node_->hash, node_->serial) <=> std::tie(other->hash, other->serial);
}

bool is_constant(Term term) { return !mentions(term, ~term.store().with_role(Role::Constant)); }

bool reads_key(Term term) {
  return mentions(term, term.store().with_role(Role::Key) | term.store().with_role(Role::Length));
}

bool reads_parameters(Term term) { return mentions(term, term.store().with_role(Role::Parameter)); }

std::vector<Term> children(Term term) {
  std::vector<Term> result = term->operands;
  for (const Monomial& monomial : term->monomials) {
    for (const auto& [base, exponent] : monomial.factors) {
      result.push_back(base);
      result.push_back(exponent);
    }
  }
  return result;
}

std::vector<Term> subterms(Term term, const Symbols& symbols) {
  std::vector<Term> found;
  std::set<Term> seen;
  for (std::vector<Term> open = {term}; !open.empty();) {
    const Term next = open.back();
    open.pop_back();
    if (!mentions(next, symbols) || !seen.insert(next).second) continue;
    term.store().charge(1);
    found.push_back(next);
    for (const Term child : children(next)) open.push_back(child);
  }
  return found;
}

std::vector<Term> reads_of(Term term, const Symbols& symbols) {
  std::vector<Term> reads = subterms(term, symbols);
  std::erase_if(
      reads, [&](Term part) { return part->symbol == nullptr || !symbols[part->symbol->number]; });
  return reads;
}

}  // namespace hashproof::terms
