#include "roots.hpp"

#include <algorithm>
#include <map>

#include "../../../families/compile/lower.hpp"
#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/numbers/primes.hpp"
#include "prime_polynomials.hpp"

namespace hashproof::counting {
namespace {

/// One parameter to some power. The constant term is {0, 0}.
struct ParameterPower {
  std::size_t exponent = 0;
  std::size_t parameter = 0;

  auto operator<=>(const ParameterPower&) const = default;
};

/// With coefficients in 1..prime - 1.
using PowerSum = std::map<ParameterPower, Integer>;

class PowerSumReader {
 public:
  PowerSumReader(Integer prime, double& steps) : prime_(std::move(prime)), steps_(&steps) {}

  void add(PowerSum& sum, const PowerSum& other, const Integer& factor, ParameterPower by = {}) {
    constexpr std::size_t most_terms = 1 << 18;
    constexpr std::size_t highest_exponent = 1 << 20;
    *steps_ += 400 * static_cast<double>(other.size());
    terms_ += other.size();
    if (terms_ > most_terms) throw compile::Unsupported();
    for (const auto& [power, coefficient] : other) {
      const ParameterPower product = {power.exponent + by.exponent,
                                      std::max(power.parameter, by.parameter)};
      if ((power.exponent > 0 && by.exponent > 0 && power.parameter != by.parameter) ||
          product.exponent > highest_exponent)
        throw compile::Unsupported();
      const Integer total = floor_mod(sum[product] + (coefficient * factor), prime_);
      sum[product] = total;
      if (total == 0) sum.erase(product);
    }
  }

  /// The hash value modulo the prime.
  PowerSum read(const compile::Symbolic& symbolic) {
    const compile::Graph& graph = symbolic.graph;
    std::vector<bool> is_used(symbolic.value + 1);
    is_used.back() = true;
    for (compile::Id id = symbolic.value + 1; id-- > 0;) {
      if (!is_used[id]) continue;
      for (const compile::Id operand : graph[id].operands) is_used[operand] = true;
    }
    std::vector<PowerSum> sums(is_used.size());
    for (compile::Id id = 0; id < sums.size(); ++id) {
      if (is_used[id]) sums[id] = sum_of(graph[id], sums);
    }
    return sums.back();
  }

 private:
  PowerSum sum_of(const compile::Node& node, const std::vector<PowerSum>& sums) {
    using compile::Op;
    const auto operand = [&](std::size_t i) -> const PowerSum& { return sums[node.operands[i]]; };
    PowerSum sum;
    if (node.op == Op::Constant) {
      add(sum, {{{}, 1}}, node.constant);
    } else if (node.op == Op::Input) {
      sum[{1, wrap64(node.constant)}] = 1;
    } else if (node.op == Op::Add || node.op == Op::Subtract) {
      add(sum, operand(0), 1);
      add(sum, operand(1), node.op == Op::Add ? 1 : -1);
    } else if (node.op == Op::Multiply) {
      for (const auto& [power, factor] : operand(1)) add(sum, operand(0), factor, power);
    } else if (node.op == Op::ShiftLeft) {
      add(sum, operand(0), power_of_two(wrap64(node.constant)));
    } else if (node.op == Op::ModuloBy && floor_mod(node.constant, prime_) == 0) {
      add(sum, operand(0), 1);
    } else {
      throw compile::Unsupported();
    }
    return sum;
  }

  Integer prime_;
  double* steps_;
  std::size_t terms_ = 0;
};

/// A prime modulo which the two values are congruent only if they are equal.
Integer deciding_prime(const compile::Node& one, const compile::Node& two, Integer prime) {
  for (const compile::Node* value : {&one, &two}) {
    if (value->op == compile::Op::ModuloBy) prime = value->constant;
  }
  if (std::max(one.high, two.high) - std::min(one.low, two.low) >= prime || prime == 2 ||
      primality(prime) != Primality::Prime)
    throw compile::Unsupported();
  return prime;
}

struct Collisions {
  Integer count;
  /// The positions of the roots in the set of their parameter.
  std::vector<Integer> positions = {};
};

std::vector<Integer> positions_of(const std::vector<Integer>& roots, const Integer& prime,
                                  const formula::Domain& set) {
  constexpr int most_cycles = 64;
  const Integer lowest = set.at(0).whole();
  const Integer highest = set.at(set.size() - 1).whole();
  if (highest - lowest > prime * most_cycles) throw compile::Unsupported();
  std::vector<Integer> positions;
  for (const Integer& root : roots) {
    for (Integer value = lowest + floor_mod(root - lowest, prime); value <= highest;
         value += prime) {
      if (const auto position = set.find(value)) positions.push_back(*position);
    }
  }
  std::ranges::sort(positions);
  return positions;
}

Collisions collisions_at_roots(const formula::FormulaSource& source,
                               const std::vector<formula::Value>& keys, double& steps) {
  constexpr std::size_t highest_degree = 64;
  const compile::Symbolic one = compile::lower_symbolic(source, keys[0], true);
  const compile::Symbolic two = compile::lower_symbolic(source, keys[1], true);
  steps += 2000 * static_cast<double>(one.graph.size() + two.graph.size());
  const Shape& shape = source.shape();
  const Integer prime = deciding_prime(one.graph[one.value], two.graph[two.value], shape.buckets);
  PowerSumReader reader(prime, steps);
  PowerSum difference = reader.read(one);
  reader.add(difference, reader.read(two), -1);
  if (difference.empty()) return {shape.functions};

  // A power of the parameter that divides the difference only makes 0 a root.
  const ParameterPower last = difference.rbegin()->first;
  if (last.exponent == 0) return {0};
  const std::size_t dropped = std::max<std::size_t>(difference.begin()->first.exponent, 1) - 1;
  if (last.exponent - dropped > highest_degree) throw compile::Unsupported();
  std::vector<Integer> coefficients(last.exponent - dropped + 1);
  for (const auto& [power, coefficient] : difference) {
    if (power.exponent > 0 && power.parameter != last.parameter) throw compile::Unsupported();
    coefficients[power.exponent - dropped] = coefficient;
  }
  const formula::Domain& set = one.parameter_sets[last.parameter];
  std::vector<Integer> positions =
      positions_of(roots_modulo(coefficients, prime, steps), prime, set);
  const Integer count = floor_div(shape.functions, set.size()) * positions.size();
  return {count, std::move(positions)};
}

}  // namespace

Worst root_count(const formula::FormulaSource& source, const Event& event,
                 const std::vector<formula::Value>& keys, double& steps) {
  if (event.outcome != Outcome::Collision) throw compile::Unsupported();
  return {collisions_at_roots(source, keys, steps).count, {}, {}};
}

std::vector<Integer> root_functions(const formula::FormulaSource& source,
                                    const std::vector<formula::Value>& keys) try {
  double steps = 0;
  const Collisions found = collisions_at_roots(source, keys, steps);
  return found.count == found.positions.size() ? found.positions : std::vector<Integer>();
} catch (const compile::Unsupported&) {
  return {};
}

}  // namespace hashproof::counting
