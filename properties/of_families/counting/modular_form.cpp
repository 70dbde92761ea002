#include "modular_form.hpp"

#include "../../../families/compile/instruction.hpp"
#include "../../../families/lists.hpp"
#include "../../../families/numbers/arithmetic.hpp"

namespace hashproof::counting {
namespace {

using compile::Graph;
using compile::Id;
using compile::Node;
using compile::Op;

/// A node that is its operand reduced by, or divided by, a constant.
struct Peeled {
  Id operand;
  Integer constant;
};

std::optional<Peeled> as_remainder(const Graph& graph, Id id) {
  const Node& node = graph[id];
  if (node.op == Op::ModuloBy) return Peeled{node.operands[0], node.constant};
  const auto mask = node.op == Op::And ? graph.value(node.operands[1]) : std::nullopt;
  if (mask && is_power_of_two(*mask + 1)) return Peeled{node.operands[0], *mask + 1};
  return std::nullopt;
}

std::optional<Peeled> as_quotient(const Graph& graph, Id id) {
  const Node& node = graph[id];
  if (node.op == Op::DivideBy) return Peeled{node.operands[0], node.constant};
  if (node.op == Op::ShiftRight)
    return Peeled{node.operands[0], power_of_two(wrap64(node.constant))};
  return std::nullopt;
}

/// The values of the nodes that depend on the key alone.
std::vector<Integer> values_at(const Graph& graph, const std::vector<Integer>& key) {
  std::vector<Integer> values(graph.size());
  for (Id id = 0; id < graph.size(); ++id) {
    const Node& node = graph[id];
    if (node.varies == 0) values[id] = node.low;
    if (node.varies != compile::by_key) continue;
    const auto operands = mapped(node.operands, [&](Id operand) { return values[operand]; });
    values[id] =
        node.op == Op::Input ? key[wrap64(~node.constant)] : compile::value_of(node, operands);
  }
  return values;
}

class FormFinder {
 public:
  FormFinder(const Graph& graph, const std::vector<Integer>& values, Integer modulus)
      : graph_(&graph), values_(&values), modulus_(std::move(modulus)) {}

  std::optional<Bilinear> find(Id last) {
    constexpr std::size_t most_terms = 1 << 21;
    std::size_t terms = 0;
    for (Id id = 0; id <= last && terms < most_terms; ++id) {
      forms_.push_back(form_of(id));
      terms += forms_.back() ? forms_.back()->terms.size() : 0;
    }
    return forms_.size() > last ? forms_[last] : std::nullopt;
  }

 private:
  std::optional<Bilinear> form_of(Id id) const {
    const Node& node = (*graph_)[id];
    if (node.varies == 0 || node.varies == compile::by_key)
      return Bilinear::term({}, (*values_)[id], modulus_);
    if (node.op == Op::Input) return Bilinear::term({0, wrap64(node.constant) + 1}, 1, modulus_);
    if (const auto inner = as_remainder(*graph_, id)) {
      return floor_mod(inner->constant, modulus_) == 0 ? forms_[inner->operand] : std::nullopt;
    }
    std::optional<Bilinear> result = forms_[node.operands[0]];
    if (result && node.op == Op::ShiftLeft) {
      return result->times(Bilinear::term({}, power_of_two(wrap64(node.constant)), modulus_),
                           modulus_);
    }
    const bool is_ring = node.op == Op::Add || node.op == Op::Subtract || node.op == Op::Multiply;
    if (!is_ring || !result || !forms_[node.operands[1]]) return std::nullopt;
    if (node.op == Op::Multiply) return result->times(*forms_[node.operands[1]], modulus_);
    result->add(*forms_[node.operands[1]], node.op == Op::Add ? 1 : -1, modulus_);
    return result;
  }

  const Graph* graph_;
  const std::vector<Integer>* values_;
  Integer modulus_;
  std::vector<std::optional<Bilinear>> forms_;
};

/// The ways to read a node as a reduction of another, simplest first.
std::vector<std::pair<Reduction, Id>> readings(const Graph& graph, Id id) {
  Integer offset;
  if (graph[id].op == Op::Add && graph.value(graph[id].operands[1])) {
    offset = *graph.value(graph[id].operands[1]);
    id = graph[id].operands[0];
  }
  std::vector<std::pair<Reduction, Id>> found;
  if (const auto outer = as_remainder(graph, id)) {
    const Integer& m = outer->constant;
    found.push_back({{m, 1, m, offset}, outer->operand});
    if (const auto inner = as_remainder(graph, outer->operand); inner && inner->constant > m) {
      found.push_back({{inner->constant, 1, m, offset}, inner->operand});
    }
    if (const auto inner = as_quotient(graph, outer->operand)) {
      found.push_back({{m * inner->constant, inner->constant, m, offset}, inner->operand});
    }
  }
  const auto outer = as_quotient(graph, id);
  if (const auto inner = outer ? as_remainder(graph, outer->operand) : std::nullopt) {
    found.push_back(
        {{inner->constant, outer->constant, ceil_div(inner->constant, outer->constant), offset},
         inner->operand});
  }
  return found;
}

}  // namespace

ModularForm modular_form(const compile::Symbolic& symbolic, const std::vector<Integer>& key) {
  const std::vector<Integer> values = values_at(symbolic.graph, key);
  for (const auto& [reduction, inner] : readings(symbolic.graph, symbolic.value)) {
    if (auto form = FormFinder(symbolic.graph, values, reduction.modulus).find(inner)) {
      return {reduction, std::move(*form)};
    }
  }
  throw compile::Unsupported();
}

}  // namespace hashproof::counting
