#include "exchangeable.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <map>
#include <optional>
#include <ranges>
#include <tuple>
#include <utility>

#include "../../../families/compile/sums.hpp"
#include "../../../families/lists.hpp"
#include "../../../families/numbers/arithmetic.hpp"

namespace hashproof::expectation {
namespace {

using compile::Graph;
using compile::Id;
using compile::Node;
using compile::Op;

/// Of the numbers below a size. The exchange of the first two and the rotation generate all.
using Permutation = Integer (*)(const Integer& number, const Integer& size);

Integer unmoved(const Integer& number, const Integer& /*size*/) { return number; }
Integer first_two_exchanged(const Integer& number, const Integer& /*size*/) {
  return number < 2 ? 1 - number : number;
}
Integer rotated(const Integer& number, const Integer& size) { return floor_mod(number + 1, size); }

/// Numbers the forms of nodes, up to the order and grouping of sums and the like. Nodes with one
/// number have equal values.
class NodeForms {
 public:
  NodeForms(const Graph& graph, std::vector<Id> roots)
      : graph_(&graph), roots_(std::move(roots)), cone_(cone_of(graph, roots_)) {
    inner_.resize(graph.size());
    std::vector<std::size_t> uses(graph.size());
    for (const Id root : roots_) ++uses[root];
    // The comparison within a maximum is no part of its form, so it uses nothing.
    for (const Id id : std::views::reverse(cone_)) {
      if (uses[id] == 0) continue;
      const std::optional<Chain> chain = chain_of(id);
      for (const Id operand : operands_of(id))
        inner_[operand] = ++uses[operand] == 1 && chain && chain == chain_of(operand);
    }
    std::erase_if(cone_, [&](Id id) { return uses[id] == 0; });
    std::ranges::copy_if(cone_, std::back_inserter(inputs_),
                         [&](Id id) { return graph[id].op == Op::Input; });
  }

  bool has_like_inputs() const {
    return inputs_.size() > 1 && std::ranges::all_of(inputs_, [&](Id id) {
             return node(id).low == 0 && node(id).high == node(inputs_[0]).high;
           });
  }

  /// Nothing if an input is read in any other way than by asking whether it equals another, or a
  /// constant. Requires: has_like_inputs().
  std::optional<std::vector<Id>> of_roots(Permutation of_inputs, Permutation of_values) {
    of_inputs_ = of_inputs;
    of_values_ = of_values;
    forms_.assign(graph_->size(), compile::no_node);
    for (const Id id : cone_) {
      if (!inner_[id] && !as_shifted(id)) forms_[id] = form_of(id);
    }
    std::vector<Id> forms = mapped(roots_, [&](Id root) { return forms_[root]; });
    if (is_listed(forms, compile::no_node)) return std::nullopt;
    return forms;
  }

 private:
  /// An operation that is associative and commutative. Select stands for a maximum if `second`.
  using Chain = std::pair<Op, bool>;
  /// An input plus a constant, as buckets from 1 are.
  struct Shifted {
    Id input;
    Integer offset;
  };

  const Node& node(Id id) const { return (*graph_)[id]; }

  std::optional<Shifted> as_shifted(Id id) const {
    if (node(id).op == Op::Input) return Shifted{id, 0};
    if (node(id).op != Op::Add) return std::nullopt;
    const auto [input, constant] = std::pair(node(id).operands[0], node(id).operands[1]);
    if (node(input).op != Op::Input || !graph_->value(constant)) return std::nullopt;
    return Shifted{input, node(constant).constant};
  }

  std::optional<Chain> chain_of(Id id) const {
    const Node& own = node(id);
    if (own.op == Op::Select && node(own.operands[2]).op == Op::Less) {
      const std::vector<Id>& compared = node(own.operands[2]).operands;
      if (compared == std::vector{own.operands[0], own.operands[1]}) return Chain(own.op, false);
      if (compared == std::vector{own.operands[1], own.operands[0]}) return Chain(own.op, true);
    }
    const bool is_chain = own.op == Op::Add || own.op == Op::Multiply || own.op == Op::And ||
                          own.op == Op::Or || own.op == Op::Xor;
    return is_chain && !as_shifted(id) ? std::optional(Chain(own.op, false)) : std::nullopt;
  }

  std::vector<Id> operands_of(Id id) const {
    std::vector<Id> operands = node(id).operands;
    if (chain_of(id)) operands.resize(2);
    return operands;
  }

  Id number(Op op, std::vector<Id> parts, Integer constant, std::vector<Integer> table = {}) {
    if (is_listed(parts, compile::no_node)) return compile::no_node;
    const auto next = static_cast<Id>(numbers_.size());
    return numbers_.try_emplace({op, std::move(parts), std::move(constant), std::move(table)}, next)
        .first->second;
  }

  Id form_of(Id id) {
    const Node& own = node(id);
    if (own.op == Op::Equal && (as_shifted(own.operands[0]) || as_shifted(own.operands[1])))
      return form_of_equality(own.operands[0], own.operands[1]);
    const std::optional<Chain> chain = chain_of(id);
    std::vector<Id> parts;
    for (std::vector<Id> waiting = operands_of(id); !waiting.empty();) {
      const Id operand = waiting.back();
      waiting.pop_back();
      if (inner_[operand]) {
        std::ranges::copy(operands_of(operand), std::back_inserter(waiting));
      } else {
        parts.push_back(forms_[operand]);
      }
    }
    if (!chain) return number(own.op, std::move(parts), own.constant, own.table);
    std::ranges::sort(parts);
    // No Select has a constant, so this differs from the form of any other.
    return number(own.op, std::move(parts), chain->second ? 2 : 1);
  }

  Id form_of_input(Id input) {
    const auto position = std::ranges::lower_bound(inputs_, input) - inputs_.begin();
    return number(Op::Input, {}, of_inputs_(position, inputs_.size()));
  }

  Id form_of_equality(Id a, Id b) {
    if (!as_shifted(a)) std::swap(a, b);
    const Shifted first = *as_shifted(a);
    std::vector<Id> parts = {form_of_input(first.input), compile::no_node};
    if (const std::optional<Shifted> second = as_shifted(b)) {
      if (second->offset == first.offset) parts[1] = form_of_input(second->input);
    } else if (const std::optional<Integer> constant = graph_->value(b)) {
      const Integer value = *constant - first.offset;
      const Integer size = node(first.input).high + 1;
      if (value >= 0 && value < size) parts[1] = number(Op::Constant, {}, of_values_(value, size));
    }
    std::ranges::sort(parts);
    return number(Op::Equal, std::move(parts), 0);
  }

  const Graph* graph_;
  std::vector<Id> roots_;
  std::vector<Id> cone_;
  std::vector<Id> inputs_;
  /// By node: whether its only use is in a chain of its own operation.
  std::vector<bool> inner_;
  std::map<std::tuple<Op, std::vector<Id>, Integer, std::vector<Integer>>, Id> numbers_;

  Permutation of_inputs_ = unmoved;
  Permutation of_values_ = unmoved;
  /// By node, under these two. It is no_node for one that has no form.
  std::vector<Id> forms_;
};

}  // namespace

bool depend_only_on_loads(const Graph& graph, const std::vector<Id>& roots) {
  NodeForms forms(graph, roots);
  if (!forms.has_like_inputs()) return false;
  const std::optional<std::vector<Id>> own = forms.of_roots(unmoved, unmoved);
  return own && std::ranges::all_of(std::array{first_two_exchanged, rotated}, [&](Permutation p) {
           return forms.of_roots(p, unmoved) == own && forms.of_roots(unmoved, p) == own;
         });
}

}  // namespace hashproof::expectation
