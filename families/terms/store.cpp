#include "store.hpp"

#include <algorithm>

#include "../numbers/arithmetic.hpp"
#include "polynomial.hpp"

namespace hashproof::terms {
namespace {

constexpr std::size_t tallest_term = 400;
constexpr std::size_t deepest_question = 600;

std::uint64_t mixed(std::uint64_t state, std::uint64_t value) {
  const std::uint64_t product = (state ^ (state >> 29) ^ value) * 0x9e3779b97f4a7c15;
  return product + (product >> 31) + 1;
}

std::uint64_t hash_of(const Rational& number) {
  const Integer& top = number.numerator();
  return mixed(mixed(mixed(bit_length(top), wrap64(top)), wrap64(number.denominator())),
               bit_length(number.denominator()));
}

std::uint64_t hash_of(const Node& node) {
  std::uint64_t hash = mixed(static_cast<std::uint64_t>(node.op), hash_of(node.number));
  if (node.symbol != nullptr) hash = mixed(hash, node.symbol->number);
  for (const Term operand : node.operands) hash = mixed(hash, operand->hash);
  for (const Monomial& monomial : node.monomials) {
    hash = mixed(hash, hash_of(monomial.coefficient));
    for (const auto& [base, exponent] : monomial.factors)
      hash = mixed(mixed(hash, base->hash), exponent->hash);
  }
  return hash;
}

void derive_free_and_height(Node& node) {
  for (const Term child : children(Term(&node))) {
    node.free |= child->free;
    node.height = std::max(node.height, child->height + 1);
  }
  if (node.symbol != nullptr) {
    node.free |= only(*node.symbol);
    for (const Term bound : {node.symbol->values.low, node.symbol->values.high}) {
      if (bound) node.height = std::max(node.height, bound->height + 1);
    }
  }
  if (node.op == Op::Sum || node.op == Op::XorSum)
    node.free = (node.free & ~node.operands[0]->free) | count_of(node.operands[0])->free;
}

}  // namespace

Store::Nesting::Nesting(std::size_t& depth) : depth_(&depth) {
  if (depth == deepest_question) throw Unsupported("the formula is too large for the prover");
  ++depth;
}

Term Store::make(Node node) {
  const std::size_t words = bit_length(node.number.numerator()) / 64;
  charge(1 + node.operands.size() + node.monomials.size() + (words * words / 256));
  node.hash = hash_of(node);
  for (auto [entry, end] = by_hash_.equal_range(node.hash); entry != end; ++entry) {
    const Node& other = *entry->second;
    if (std::tie(other.op, other.operands, other.number, other.symbol, other.monomials) ==
        std::tie(node.op, node.operands, node.number, node.symbol, node.monomials))
      return Term(&other);
  }
  derive_free_and_height(node);
  if (node.height > tallest_term) throw Unsupported("the formula is too deep for the prover");
  node.serial = nodes_.size();
  node.store = this;
  const Node& kept = nodes_.emplace_back(std::move(node));
  by_hash_.emplace(kept.hash, &kept);
  return Term(&kept);
}

Term Store::declare(Symbol symbol) {
  symbol.number = symbols_.size();
  if (symbol.number == Symbols().size())
    throw Unsupported("the formula has too many names and loops for the prover");
  roles_[static_cast<std::size_t>(symbol.role)].set(symbol.number);
  const Symbol& kept = symbols_.emplace_back(std::move(symbol));
  return symbol_terms_.emplace_back(make({.op = Op::Symbol, .symbol = &kept}));
}

Term Store::index(const std::string& name, Term count) {
  return declare({name, Role::Index, {number(0), count - 1, count, number(1)}});
}

Term Store::twin(Term index) {
  Term& twin = twins_[index];
  if (!twin) twin = this->index(index->symbol->name + "'", count_of(index));
  return twin;
}

Term Store::slack(std::size_t n) {
  Term& slack = slacks_[n];
  if (!slack) slack = declare({"slack", Role::Constant, {.low = number(0)}});
  return slack;
}

Term Store::excess(Term larger, Term smaller) {
  Term& excess = excesses_[{larger, smaller}];
  if (!excess) excess = declare({"excess", Role::Constant, {.low = number(0)}});
  return excess;
}

std::vector<Term> Store::members(const Symbols& symbols) const {
  std::vector<Term> result;
  for (std::size_t i = 0; i < symbol_terms_.size(); ++i) {
    if (symbols[i]) result.push_back(symbol_terms_[i]);
  }
  return result;
}

bool Store::rest_on(Hypothesis::Says says, Term term) {
  for (std::size_t n = 0; n < hypotheses_.size(); ++n) {
    if (hypotheses_[n].term != term || hypotheses_[n].says != says) continue;
    used.set(n);
    return true;
  }
  return false;
}

void Store::assume(Hypothesis hypothesis) {
  if (hypotheses_.size() == used.size()) throw Unsupported("there are too many hypotheses");
  hypotheses_.push_back(std::move(hypothesis));
  answers.clear();
}

}  // namespace hashproof::terms
