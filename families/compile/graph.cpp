#include "graph.hpp"

#include <algorithm>

#include "../numbers/arithmetic.hpp"

// Nodes move when the graph grows, so ranges are copied before anything is made.
namespace hashproof::compile {
namespace {

constexpr std::size_t most_weight = std::size_t{1} << 23;
// Well below the limit on integers, so that no compiled formula can pass that limit unnoticed.
constexpr std::size_t widest = 4096;

struct Range {
  Integer low;
  Integer high;
};

Range range_of(const Node& node) { return {node.low, node.high}; }

/// The least n for which the range lies in -2^n..2^n - 1.
std::size_t magnitude_bits(const Range& range) {
  return std::max(range.low < 0 ? bit_length(~range.low) : 0,
                  range.high > 0 ? bit_length(range.high) : 0);
}

}  // namespace

std::optional<Integer> Graph::value(Id id) const {
  return nodes_[id].op == Op::Constant ? std::optional(nodes_[id].constant) : std::nullopt;
}

Id Graph::make(Node node) {
  if (std::max(bit_length(node.low), bit_length(node.high)) > widest) throw Unsupported();
  if (node.low == node.high && node.op != Op::Constant) return constant(node.low);
  for (const Id operand : node.operands) node.varies |= nodes_[operand].varies;
  const auto id = static_cast<Id>(nodes_.size());
  if (node.op != Op::Lookup) {
    const auto [entry, is_new] =
        known_.emplace(std::tuple(node.op, node.operands, node.constant, node.low, node.high), id);
    if (!is_new) return entry->second;
  }
  weight_ += node.operands.size() + node.table.size();
  if (id >= most_nodes_ || weight_ > most_weight) throw Unsupported();
  nodes_.push_back(std::move(node));
  return id;
}

Id Graph::make(Op op, std::vector<Id> operands, Integer low, Integer high, Integer constant) {
  return make({op, std::move(operands), std::move(constant), std::move(low), std::move(high)});
}

Id Graph::narrowed(Id id, const Integer& low, const Integer& high) {
  Node node = nodes_[id];
  if (node.low >= low && node.high <= high) return id;
  node.low = std::max(node.low, low);
  node.high = std::min(node.high, high);
  return make(std::move(node));
}

Id Graph::copy(Node node, std::vector<Id> operands) {
  node.operands = std::move(operands);
  node.varies = 0;
  return make(std::move(node));
}

Id Graph::constant(const Integer& value) { return make(Op::Constant, {}, value, value, value); }

Id Graph::index(Op leaf, const Integer& count) {
  return make(
      {.op = leaf, .high = count - 1, .varies = leaf == Op::KeyIndex ? by_key : by_function});
}

Id Graph::input(unsigned varies, std::size_t number, const Integer& low, const Integer& high) {
  return make(
      {Op::Input, {}, varies == by_key ? ~Integer(number) : Integer(number), low, high, varies});
}

Id Graph::add(Id a, Id b) {
  if (value(a) == 0) return b;
  if (value(b) == 0) return a;
  return make(Op::Add, {a, b}, nodes_[a].low + nodes_[b].low, nodes_[a].high + nodes_[b].high);
}

Id Graph::subtract(Id a, Id b) {
  if (value(b) == 0) return a;
  if (a == b) return constant(0);
  return make(Op::Subtract, {a, b}, nodes_[a].low - nodes_[b].high, nodes_[a].high - nodes_[b].low);
}

Id Graph::multiply(Id a, Id b) {
  if (value(a)) std::swap(a, b);
  if (const auto factor = value(b); factor && is_power_of_two(*factor)) {
    return shift_left(a, bit_length(*factor) - 1);
  }
  const Range x = range_of(nodes_[a]);
  const Range y = range_of(nodes_[b]);
  const std::array corners = {x.low * y.low, x.low * y.high, x.high * y.low, x.high * y.high};
  return make(Op::Multiply, {a, b}, std::ranges::min(corners), std::ranges::max(corners));
}

Id Graph::bitwise(Op op, Id a, Id b) {
  if (value(a)) std::swap(a, b);
  const Range x = range_of(nodes_[a]);
  const Range y = range_of(nodes_[b]);
  if (value(a)) {
    if (op == Op::And) return constant(x.low & y.low);
    return constant(op == Op::Or ? x.low | y.low : x.low ^ y.low);
  }
  if (op != Op::And && value(b) == 0) return a;
  if (op == Op::Or && value(b) == 1 && x.low >= 0 && x.high <= 1) return b;
  if (op == Op::And && y.low >= 0) {
    if (value(b) && is_power_of_two(y.low + 1) && x.low >= 0 && x.high <= y.low) return a;
    return make(op, {a, b}, 0, x.low >= 0 ? std::min(x.high, y.high) : y.high);
  }
  if (op == Op::And && x.low >= 0) return make(op, {a, b}, 0, x.high);
  const Integer bound = power_of_two(std::max(magnitude_bits(x), magnitude_bits(y)));
  return make(op, {a, b}, x.low >= 0 && y.low >= 0 ? 0 : -bound, bound - 1);
}

Id Graph::low_bits(Id a, std::size_t count) {
  return bitwise(Op::And, a, constant(power_of_two(count) - 1));
}

Id Graph::shift_left(Id a, std::size_t count) {
  if (count == 0) return a;
  if (count > widest) throw Unsupported();
  return make(Op::ShiftLeft, {a}, nodes_[a].low << count, nodes_[a].high << count, count);
}

Id Graph::shift_right(Id a, std::size_t count) {
  const Range x = range_of(nodes_[a]);
  count = std::min(count, magnitude_bits(x));
  if (count == 0) return a;
  if (x.low >= 0) return make(Op::ShiftRight, {a}, x.low >> count, x.high >> count, count);
  const Integer lowest = x.low >> count;
  return add(shift_right(subtract(a, constant(lowest << count)), count), constant(lowest));
}

Id Graph::shift_right_by(Id a, Id count) {
  const Range x = range_of(nodes_[a]);
  // Shifting further changes nothing.
  count = minimum(count, constant(magnitude_bits(x)));
  if (const auto fixed = value(count)) return shift_right(a, wrap64(*fixed));
  if (x.low >= 0) return make(Op::ShiftRightBy, {a, count}, 0, x.high);
  // a >> n is ~(~a >> n), and one of a and ~a is not negative.
  const Id flip = subtract(constant(0), less(a, constant(0)));
  const Id plain = narrowed(bitwise(Op::Xor, a, flip), 0, std::max(~x.low, x.high));
  return bitwise(Op::Xor, shift_right_by(plain, count), flip);
}

Id Graph::divide(Id a, Id divisor) {
  const Range x = range_of(nodes_[a]);
  const Range d = range_of(nodes_[divisor]);
  if (value(divisor) && is_power_of_two(d.low)) return shift_right(a, bit_length(d.low) - 1);
  if (x.low < 0) {
    // a - lowest * divisor >= a - lowest * d.low >= 0.
    const Id lowest = constant(floor_div(x.low, d.low));
    return add(divide(subtract(a, multiply(divisor, lowest)), divisor), lowest);
  }
  const Integer low = floor_div(x.low, d.high);
  const Integer high = floor_div(x.high, d.low);
  return value(divisor) ? make(Op::DivideBy, {a}, low, high, d.low)
                        : make(Op::Divide, {a, divisor}, low, high);
}

Id Graph::modulo(Id a, Id divisor) {
  const Range x = range_of(nodes_[a]);
  const Range d = range_of(nodes_[divisor]);
  if (x.low >= 0 && x.high < d.low) return a;
  if (!value(divisor)) {
    return narrowed(subtract(a, multiply(divide(a, divisor), divisor)), 0, d.high - 1);
  }
  if (value(a)) return constant(floor_mod(x.low, d.low));
  if (is_power_of_two(d.low)) return low_bits(a, bit_length(d.low) - 1);
  if (x.low < 0) return modulo(subtract(a, constant(x.low - floor_mod(x.low, d.low))), divisor);
  return make(Op::ModuloBy, {a}, 0, d.low - 1, d.low);
}

Id Graph::less(Id a, Id b) {
  const Range x = range_of(nodes_[a]);
  const Range y = range_of(nodes_[b]);
  if (x.high < y.low) return constant(1);
  if (x.low >= y.high || a == b) return constant(0);
  const Id bias = constant(std::min({x.low, y.low, Integer(0)}));
  return make(Op::Less, {subtract(a, bias), subtract(b, bias)}, 0, 1);
}

Id Graph::equal(Id a, Id b) {
  const Range x = range_of(nodes_[a]);
  const Range y = range_of(nodes_[b]);
  if (a == b) return constant(1);
  if (x.high < y.low || y.high < x.low) return constant(0);
  const Id bias = constant(std::min({x.low, y.low, Integer(0)}));
  return make(Op::Equal, {subtract(a, bias), subtract(b, bias)}, 0, 1);
}

Id Graph::select(Id flag, Id then, Id otherwise) {
  if (const auto fixed = value(flag)) return *fixed == 1 ? then : otherwise;
  if (then == otherwise) return then;
  return make(Op::Select, {then, otherwise, flag},
              std::min(nodes_[then].low, nodes_[otherwise].low),
              std::max(nodes_[then].high, nodes_[otherwise].high));
}

Id Graph::maximum(Id a, Id b) {
  const Range x = range_of(nodes_[a]);
  const Range y = range_of(nodes_[b]);
  if (y.low >= x.high) return b;
  return narrowed(select(less(a, b), b, a), std::max(x.low, y.low), std::max(x.high, y.high));
}

Id Graph::minimum(Id a, Id b) {
  const Range x = range_of(nodes_[a]);
  const Range y = range_of(nodes_[b]);
  if (x.high <= y.low) return a;
  return narrowed(select(less(a, b), a, b), std::min(x.low, y.low), std::min(x.high, y.high));
}

Id Graph::popcount(Id a) {
  if (const auto fixed = value(a)) return constant(hashproof::popcount(*fixed));
  return make(Op::Popcount, {a}, 0, bit_length(nodes_[a].high));
}

Id Graph::pick(Id index, const std::vector<Id>& list) {
  if (const auto fixed = value(index)) return list[wrap64(*fixed)];
  Node node = {.op = Op::Pick,
               .operands = {index},
               .low = nodes_[list[0]].low,
               .high = nodes_[list[0]].high};
  std::vector<Integer> constants;
  for (const Id entry : list) {
    node.operands.push_back(entry);
    node.low = std::min(node.low, nodes_[entry].low);
    node.high = std::max(node.high, nodes_[entry].high);
    if (const auto fixed = value(entry)) constants.push_back(*fixed);
  }
  return constants.size() == list.size() ? lookup(index, std::move(constants))
                                         : make(std::move(node));
}

Id Graph::lookup(Id index, std::vector<Integer> table) {
  if (const auto fixed = value(index)) return constant(table[wrap64(*fixed)]);
  const Integer bias = std::min(std::ranges::min(table), Integer(0));
  for (Integer& entry : table) entry -= bias;
  Node node = {.op = Op::Lookup,
               .operands = {index},
               .low = std::ranges::min(table),
               .high = std::ranges::max(table)};
  node.table = std::move(table);
  return add(make(std::move(node)), constant(bias));
}

}  // namespace hashproof::compile
