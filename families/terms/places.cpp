#include "places.hpp"

#include <algorithm>

#include "../numbers/arithmetic.hpp"
#include "inequalities.hpp"
#include "knowledge.hpp"
#include "operations.hpp"
#include "polynomial.hpp"
#include "store.hpp"

namespace hashproof::terms {
namespace {

/// What may differ between two reads, beside the indices.
Symbols unshared(const Store& store, Keys keys) {
  const Symbols data = store.with_role(Role::Key) | store.with_role(Role::Parameter);
  return keys == Keys::One ? data : data | store.with_role(Role::Length);
}

/// As 2i - 2j - 1 is.
bool is_off_a_multiple(Term term) {
  Integer stride;
  Integer offset;
  for (const auto& [coefficient, factors] : monomials_of(term)) {
    const auto is_plain = [](const Factor& f) { return f.base.is(Op::Symbol) && f.exponent.is(1); };
    if (coefficient.denominator() != 1 || !std::ranges::all_of(factors, is_plain)) return false;
    (factors.empty() ? offset : stride) =
        factors.empty() ? coefficient.numerator() : gcd(stride, coefficient.numerator());
  }
  return stride != 0 && floor_mod(offset, stride) != 0;
}

bool lies_below(Term a, Term b) {
  const Term high = highest(a);
  return high && at_most(high + 1, lowest(b));
}

}  // namespace

bool never_equal(Term a, Term b, Keys keys) {
  Store& store = a.store();
  if (a.is(Op::Number) && b.is(Op::Number)) return a != b;
  const Symbols apart = unshared(store, keys);
  const std::vector<Term> indices =
      store.members((a->free | b->free) & store.with_role(Role::Index));
  if (mentions(a, apart) || mentions(b, apart)) return lies_below(a, b) || lies_below(b, a);
  Term other = b;
  for (const Term index : indices) other = substitute(other, index, store.twin(index));
  if (is_off_a_multiple(a - other)) return true;
  if (std::ranges::any_of(indices, [&](Term index) { return mentions(count_of(index), apart); }))
    return lies_below(a, b) || lies_below(b, a);
  return is_positive(a - other) || is_positive(other - a);
}

bool never_same(Term a, Term b, Keys keys) {
  a.store().charge(1);
  if (a->symbol != b->symbol) return true;
  for (std::size_t i = 0; i < a->operands.size(); ++i) {
    if (never_equal(a[i], b[i], keys)) return true;
  }
  return false;
}

bool tell(const std::vector<Term>& terms, const Symbols& indices, Keys keys) {
  if (indices.none()) return true;
  if (terms.empty()) return false;
  Store& store = terms[0].store();
  const Knowledge knowledge(terms, unshared(store, keys) | store.with_role(Role::Index), {});
  return std::ranges::all_of(store.members(indices),
                             [&](Term index) { return knowledge.determines(index); });
}

bool read_apart(const std::vector<Term>& a, const std::vector<Term>& b, const Symbols& parameters) {
  std::vector<Term> others;
  for (const Term term : b) {
    for (const Term read : reads_of(term, parameters)) others.push_back(read);
  }
  return std::ranges::all_of(a, [&](Term term) {
    return std::ranges::all_of(reads_of(term, parameters), [&](Term read) {
      return std::ranges::all_of(others,
                                 [&](Term other) { return never_same(read, other, Keys::Any); });
    });
  });
}

bool instances_read_apart(Term term, const Symbols& indices, const Symbols& parameters) {
  const std::vector<Term> reads = reads_of(term, parameters);
  for (std::size_t i = 0; i < reads.size() && indices.any(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      if (i != j && never_same(reads[i], reads[j], Keys::Any)) continue;
      std::vector<Term> shared;
      for (std::size_t n = 0; n < reads[i]->operands.size(); ++n) {
        if (reads[i][n] == reads[j][n]) shared.push_back(reads[i][n]);
      }
      if (!tell(shared, indices, Keys::Any)) return false;
    }
  }
  return true;
}

Term instances_of(Store& store, const Symbols& indices) {
  Term product = store.number(1);
  for (const Term index : store.members(indices)) product = product * count_of(index);
  return product;
}

}  // namespace hashproof::terms
