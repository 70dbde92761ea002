#include "convolution.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "../../../families/lists.hpp"
#include "../../../families/numbers/arithmetic.hpp"
#include "../../run/meter.hpp"
#include "totals.hpp"

namespace hashproof::expectation {

using compile::Id;
using compile::Node;
using compile::Op;

Convolution::Convolution(const compile::Graph& graph, const compile::Product& product) {
  const std::vector<Id> cone = cone_of(graph, product);
  std::vector<std::size_t> uses(cone.size());
  const auto used = [&](Id id) {
    const auto position = static_cast<Id>(std::ranges::lower_bound(cone, id) - cone.begin());
    ++uses[position];
    return position;
  };
  for (const Id id : cone) {
    nodes_.push_back(graph[id]);
    nodes_.back().operands = mapped(graph[id].operands, used);
  }
  factors_ = mapped(product, used);
  is_fixed_.resize(cone.size());
  for (std::size_t id = cone.size(); id-- > 0;) {
    if (uses[id] == 1 && !is_fixed_[id]) continue;
    is_fixed_[id] = true;
    for (const Id operand : nodes_[id].operands) is_fixed_[operand] = true;
  }
  estimate_steps();
}

void Convolution::estimate_steps() {
  constexpr double steps_per_combination = 400;
  constexpr double most_values = 1 << 16;
  double choices = 1;
  double combinations = 0;
  std::vector<double> lengths;
  for (std::size_t id = 0; id < nodes_.size(); ++id) {
    const Node& node = nodes_[id];
    const double range = approximate(node.high - node.low + 1);
    double count = node.op == Op::Input && !is_fixed_[id] ? range : 1;
    if (node.op == Op::Input && is_fixed_[id]) choices *= range;
    for (const Id operand : node.operands) count *= lengths[operand];
    combinations += count;
    lengths.push_back(std::min(count, range));
  }
  const bool fits = std::ranges::all_of(lengths, [](double each) { return each <= most_values; });
  steps_ = fits ? choices * combinations * steps_per_combination
                : std::numeric_limits<double>::infinity();
}

// Free inputs come first in the graph, so theirs are made only when they are needed.
Convolution::Distribution Convolution::take(Id id, std::vector<Distribution>& all) const {
  if (is_fixed_[id]) return all[id];
  if (nodes_[id].op != Op::Input) return std::exchange(all[id], {});
  Distribution uniform;
  for (Integer value = 0; value <= nodes_[id].high; value += 1)
    uniform.emplace_hint(uniform.end(), value, 1);
  return uniform;
}

Convolution::Distribution Convolution::combine(const Node& node,
                                               std::vector<Distribution>& all) const {
  const auto operands = mapped(node.operands, [&](Id id) { return take(id, all); });
  auto chosen = mapped(operands, [](const Distribution& each) { return each.begin(); });
  std::vector<Integer> values(operands.size());
  Distribution result;
  for (std::size_t turned = 0; turned < operands.size();) {
    Integer count = 1;
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      values[i] = chosen[i]->first;
      count *= chosen[i]->second;
    }
    result[value_of(node, values)] += count;
    for (turned = 0; turned < operands.size(); ++turned) {
      ++chosen[turned];
      if (chosen[turned] != operands[turned].end()) break;
      chosen[turned] = operands[turned].begin();
    }
  }
  return result;
}

/// Over all choices of the free inputs. The digits of `choice` are the shared ones.
Integer Convolution::sum_given(Integer choice) const {
  std::vector<Distribution> all(nodes_.size());
  for (std::size_t id = 0; id < nodes_.size(); ++id) {
    const Node& node = nodes_[id];
    if (node.op == Op::Constant) {
      all[id] = {{node.constant, 1}};
    } else if (node.op != Op::Input) {
      all[id] = combine(node, all);
    } else if (is_fixed_[id]) {
      all[id] = {{floor_mod(choice, node.high + 1), 1}};
      choice = floor_div(choice, node.high + 1);
    }
  }
  Integer product = 1;
  for (const Id factor : factors_) {
    Integer sum;
    for (const auto& [value, count] : take(factor, all)) sum += value * count;
    product *= sum;
  }
  return product;
}

Rational Convolution::mean(Observer* observer) const {
  Integer choices = 1;
  Integer cases = 1;
  for (std::size_t id = 0; id < nodes_.size(); ++id) {
    if (nodes_[id].op != Op::Input) continue;
    cases *= nodes_[id].high + 1;
    require_short_denominator(bit_length(cases));
    if (is_fixed_[id]) choices *= nodes_[id].high + 1;
  }
  Meter meter(observer, "combining distributions");
  Integer sum;
  for (Integer choice = 0; choice < choices; choice += 1) {
    meter.reach(approximate(choice) / approximate(choices));
    sum += sum_given(choice);
  }
  return {sum, cases};
}

}  // namespace hashproof::expectation
