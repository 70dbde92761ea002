#include "expansion.hpp"

#include <algorithm>
#include <iterator>

#include "../../../families/limits.hpp"
#include "../../../families/lists.hpp"
#include "../../../families/numbers/arithmetic.hpp"

namespace hashproof::expectation {

using compile::Node;
using compile::Op;
using compile::Product;

void add_multiple(Polynomial& sum, const Integer& factor, const Polynomial& more) {
  for (const auto& [monomial, coefficient] : more) {
    const auto term = sum.try_emplace(monomial).first;
    term->second += factor * coefficient;
    if (term->second == 0) sum.erase(term);
  }
}

void Expansion::charge(std::size_t operations) {
  constexpr double steps_each = 100;
  allowance_->spend(steps_each * static_cast<double>(operations));
}

bool Expansion::is_flag(Id id) const { return (*graph_)[id].low >= 0 && (*graph_)[id].high <= 1; }

bool Expansion::is_product(Id id) const {
  const Node& node = (*graph_)[id];
  return node.op == Op::Multiply ||
         (node.op == Op::And && is_flag(node.operands[0]) && is_flag(node.operands[1]));
}

const Expansion::Inputs& Expansion::inputs_of(Id id) {
  const auto [entry, is_new] = inputs_.try_emplace(id);
  if (!is_new) return entry->second;
  const std::vector<Id> cone = cone_of(*graph_, {id});
  charge(cone.size());
  std::ranges::copy_if(cone, std::back_inserter(entry->second),
                       [&](Id each) { return (*graph_)[each].op == Op::Input; });
  return entry->second;
}

/// One step: the node as a sum of others, or nothing.
Expansion::Summands Expansion::as_sum(Id id) {
  const Op op = (*graph_)[id].op;
  const std::vector<Id> of = (*graph_)[id].operands;
  if (op == Op::Add || op == Op::Subtract) return {{of[0], 1}, {of[1], op == Op::Add ? 1 : -1}};
  if (op == Op::ShiftLeft) return {{of[0], power_of_two(wrap64((*graph_)[id].constant))}};
  const std::optional<Integer> last = of.empty() ? std::nullopt : graph_->value(of.back());
  if (op == Op::Multiply && last) return {{of[0], *last}};
  if (op == Op::Xor && last == 1 && is_flag(of[0])) return {{of[1], 1}, {of[0], -1}};
  if (op != Op::Select) return {};
  // A term of a loop with a filter, or a choice against a constant.
  const bool adds = (*graph_)[of[0]].op == Op::Add && (*graph_)[of[0]].operands[0] == of[1];
  if (!adds && !graph_->value(of[1])) return {};
  const Id more = adds ? (*graph_)[of[0]].operands[1] : graph_->subtract(of[0], of[1]);
  return {{of[1], 1}, {graph_->multiply(of[2], more), 1}};
}

/// The node as a sum of nodes that are no sums.
const Expansion::Summands& Expansion::summands_of(Id id) {
  if (const auto known = summands_.find(id); known != summands_.end()) return known->second;
  // The latest node goes first, so a shared one has its whole coefficient before it is taken apart.
  std::map<Id, Integer, std::greater<>> waiting = {{id, 1}};
  Summands summands;
  while (!waiting.empty()) {
    const auto [next, coefficient] = *waiting.begin();
    waiting.erase(waiting.begin());
    charge(2);
    if (coefficient == 0) continue;
    const Summands parts = as_sum(next);
    if (parts.empty()) summands.emplace_back(next, coefficient);
    for (const auto& [part, factor] : parts) waiting[part] += coefficient * factor;
  }
  return summands_[id] = std::move(summands);
}

/// Ascending, and neither constants nor products. A flag is its own square.
Product Expansion::prime_factors(Product product, Integer& coefficient) {
  Product factors;
  while (!product.empty()) {
    const Id id = product.back();
    product.pop_back();
    charge(1);
    const Node& node = (*graph_)[id];
    if (node.op == Op::Constant) {
      coefficient *= node.constant;
    } else if (node.op == Op::ShiftLeft || is_product(id)) {
      if (node.op == Op::ShiftLeft) coefficient = coefficient << wrap64(node.constant);
      product.insert(product.end(), node.operands.begin(), node.operands.end());
    } else {
      factors.push_back(id);
    }
  }
  std::ranges::sort(factors);
  const auto repeats =
      std::ranges::unique(factors, [&](Id a, Id b) { return a == b && is_flag(a); });
  factors.erase(repeats.begin(), repeats.end());
  return factors;
}

std::vector<Expansion::Group> Expansion::groups_of(const Product& factors) {
  std::vector<std::size_t> parents = first_indices(factors.size());
  const auto root = [&](std::size_t i) {
    for (; parents[i] != i; i = parents[i]) parents[i] = parents[parents[i]];
    return i;
  };
  std::map<Id, std::size_t> first_reader;
  for (std::size_t i = 0; i < factors.size(); ++i) {
    const Inputs& inputs = inputs_of(factors[i]);
    charge(inputs.size());
    for (const Id input : inputs) {
      const std::size_t other = root(first_reader.try_emplace(input, i).first->second);
      parents[root(i)] = other;
    }
  }
  std::map<std::size_t, Group> groups;
  for (std::size_t i = 0; i < factors.size(); ++i) groups[root(i)].factors.push_back(factors[i]);
  for (const auto& [input, reader] : first_reader) groups[root(reader)].inputs.push_back(input);
  return mapped(groups, [](const auto& entry) { return entry.second; });
}

/// The sum that reads most inputs, unless the group is quickly counted as it is.
std::optional<std::size_t> Expansion::factor_to_expand(const Group& group) {
  double cases = 1;
  for (const Id input : group.inputs) cases *= approximate((*graph_)[input].high + 1);
  if (cases <= block_size || group.inputs.size() == 1 || depth_ >= limits::nesting)
    return std::nullopt;
  std::optional<std::size_t> widest;
  for (std::size_t i = 0; i < group.factors.size(); ++i) {
    const Id factor = group.factors[i];
    Summands varying = summands_of(factor);
    std::erase_if(varying, [&](const auto& term) { return graph_->value(term.first).has_value(); });
    // Turning `not A` into 1 - A only doubles the terms, unless A can be split in turn.
    if (varying.size() == 1 && (varying[0].first == factor || !is_product(varying[0].first)))
      continue;
    if (!widest || inputs_of(factor).size() > inputs_of(group.factors[*widest]).size()) widest = i;
  }
  return widest;
}

Polynomial Expansion::multiplied(const Polynomial& a, const Polynomial& b) {
  Polynomial product;
  for (const auto& [left, left_factor] : a) {
    for (const auto& [right, right_factor] : b) {
      charge(2 + left.size() + right.size());
      Monomial both = left;
      for (const auto& [mean, exponent] : right) both[mean] += exponent;
      product[std::move(both)] += left_factor * right_factor;
    }
  }
  return product;
}

/// The terms that share no input with the other factors are taken together, as the whole sum less
/// the rest. So the square of a sum of n terms needs far fewer than n^2 products.
Polynomial Expansion::expand(Product others, Id sum) {
  Polynomial result;
  const Summands& summands = summands_of(sum);
  if (others.empty()) {
    for (const auto& [term, factor] : summands) add_multiple(result, factor, mean_of_node(term));
    return result;
  }
  Inputs read;
  for (const Id other : others) std::ranges::copy(inputs_of(other), std::back_inserter(read));
  read = sorted_distinct(std::move(read));
  const auto is_read = [&](Id input) { return std::ranges::binary_search(read, input); };
  charge(summands.size());
  Polynomial independent = mean_of_node(sum);
  for (const auto& [term, factor] : summands) {
    if (std::ranges::none_of(inputs_of(term), is_read)) continue;
    add_multiple(independent, -factor, mean_of_node(term));
    others.push_back(term);
    add_multiple(result, factor, mean(others));
    others.pop_back();
  }
  if (!independent.empty()) add_multiple(result, 1, multiplied(independent, mean(others)));
  return result;
}

Polynomial Expansion::mean_of_group(const Group& group) {
  const std::optional<std::size_t> position = factor_to_expand(group);
  if (!position) return {{Monomial{{count_(group.factors), 1}}, 1}};
  Product others = group.factors;
  others.erase(others.begin() + static_cast<std::ptrdiff_t>(*position));
  ++depth_;
  Polynomial result = expand(std::move(others), group.factors[*position]);
  --depth_;
  return result;
}

const Polynomial& Expansion::mean_of_node(Id id) {
  const auto known = means_.find(id);
  return known != means_.end() ? known->second : means_.emplace(id, mean({id})).first->second;
}

Polynomial Expansion::mean(const Product& product) {
  Integer coefficient = 1;
  const Product factors = prime_factors(product, coefficient);
  if (coefficient == 0) return {};
  Polynomial result = {{Monomial(), coefficient}};
  for (const Group& group : groups_of(factors)) result = multiplied(result, mean_of_group(group));
  return result;
}

}  // namespace hashproof::expectation
