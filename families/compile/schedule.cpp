#include "schedule.hpp"

#include <algorithm>
#include <map>

#include "../blocks.hpp"
#include "registers.hpp"

// A node of width w holds its value modulo 2^w. Narrowing that is always right. Widening is right
// only if the node is never negative and fits its width, so any other node is made as wide as its
// widest use.
namespace hashproof::compile {
namespace {

std::size_t bits_of(Width width) {
  return width == Width::Big ? SIZE_MAX : std::size_t{32} << static_cast<unsigned>(width);
}

/// The least width that holds all of the node's values.
Width natural_width(const Node& node) {
  for (const Width width : {Width::W32, Width::W64, Width::W128}) {
    if (node.low >= 0 && bit_length(node.high) <= bits_of(width)) return width;
  }
  return Width::Big;
}

bool needs_whole_operands(Op op) { return op >= Op::ShiftRight && op <= Op::Popcount; }

bool is_index(const Node& node, std::size_t position) {
  return position == 0 && (node.op == Op::Pick || node.op == Op::Lookup);
}

Immediates immediates_of(const Node& node, Width width) {
  Immediates k = {
      .constant = node.constant, .word = wrap128(node.constant), .table = {}, .word_table = {}};
  if (node.op == Op::ShiftLeft || node.op == Op::ShiftRight)
    k.shift = static_cast<unsigned>(k.word);
  if ((node.op == Op::DivideBy || node.op == Op::ModuloBy) && width <= Width::W64) {
    // 2^(n-1) < d < 2^n, so the factor below is less than 2^w.
    const std::size_t n = bit_length(node.constant);
    k.magic =
        wrap64(floor_div((power_of_two(n) - node.constant) << bits_of(width), node.constant) + 1);
    k.shift = static_cast<unsigned>(n - 1);
  }
  if (width > Width::W64) k.table = node.table;
  for (std::size_t i = 0; width <= Width::W64 && i < node.table.size(); ++i) {
    k.word_table.push_back(wrap64(node.table[i]));
  }
  return k;
}

/// For dividends x < 2^31, and 2^(n-1) < d < 2^n. The factor 2^(31+n) / d is less than 2^32, and
/// rounding it up adds less than x / 2^(31+n) < 1/d to the quotient, which keeps its floor.
Immediates small_division(const Integer& divisor) {
  const std::size_t n = bit_length(divisor);
  Immediates k;
  k.word = wrap128(divisor);
  k.magic = wrap64(floor_div(power_of_two(31 + n), divisor) + 1);
  k.shift = static_cast<unsigned>(n - 1);
  return k;
}

class Scheduler {
 public:
  explicit Scheduler(const Lowered& lowered)
      : graph_(&lowered.graph),
        widths_(graph_->size()),
        uses_(graph_->size()),
        fused_(graph_->size()) {
    for (const Id output : lowered.outputs) ++uses_[output];
    for (auto id = static_cast<Id>(graph_->size()); id-- > 0;) {
      if (uses_[id] > 0) choose_width(id);
    }
    for (auto id = static_cast<Id>(graph_->size()); id-- > 0;) {
      if (uses_[id] > 0) fuse_into(id);
    }
    for (Id id = 0; id < graph_->size(); ++id) {
      if (uses_[id] > 0 && !fused_[id] && node(id).op != Op::Constant) emit(id);
    }
    for (const Id output : lowered.outputs)
      result_.outputs.push_back(held(output, Width::W32, false));
    result_.can_fail = graph_->value(lowered.outputs.back()) != 0;
  }

  Schedule take() { return std::move(result_); }

 private:
  const Node& node(Id id) const { return (*graph_)[id]; }

  /// widths_[id] is the widest use so far, and becomes the node's own width.
  void choose_width(Id id) {
    const Node& n = node(id);
    Width& width = widths_[id];
    width = std::min(width, natural_width(n));
    if (needs_whole_operands(n.op)) {
      for (const Id operand : n.operands) width = std::max(width, natural_width(node(operand)));
    }
    for (std::size_t i = 0; i < n.operands.size(); ++i) {
      ++uses_[n.operands[i]];
      if (!is_index(n, i)) widths_[n.operands[i]] = std::max(widths_[n.operands[i]], width);
    }
  }

  /// The product in a*b + c, or the mask in (a & b) >> k, if nothing else uses it.
  std::optional<std::size_t> fusable_operand(Id id) const {
    const Node& n = node(id);
    if (n.op != Op::Add && n.op != Op::ShiftRight) return std::nullopt;
    for (std::size_t i = 0; i < n.operands.size(); ++i) {
      const Id inner = n.operands[i];
      if (node(inner).op == (n.op == Op::Add ? Op::Multiply : Op::And) && uses_[inner] == 1 &&
          widths_[inner] == widths_[id] && node(inner).varies == n.varies) {
        return i;
      }
    }
    return std::nullopt;
  }

  /// Requires: fusable_operand(id).
  std::vector<Id> fused_operands(Id id) const {
    const Node& n = node(id);
    const std::size_t position = *fusable_operand(id);
    std::vector<Id> operands = node(n.operands[position]).operands;
    if (n.op == Op::Add) operands.push_back(n.operands[1 - position]);
    return operands;
  }

  struct AffineModulo {
    Id sum;
    Id residue;
    std::uint32_t mask;
  };

  /// The parts of (a*b + c) % k, or of its low bits, if the sum is small and nothing else uses
  /// them.
  std::optional<AffineModulo> affine_modulo(Id id) const {
    const Node& n = node(id);
    const std::optional<Integer> mask =
        n.op == Op::And ? graph_->value(n.operands[1]) : std::nullopt;
    const Id residue = mask ? n.operands[0] : id;
    if (node(residue).op != Op::ModuloBy || (mask && uses_[residue] > 1)) return std::nullopt;
    const Id sum = node(residue).operands[0];
    const bool is_small = bit_length(node(sum).high) <= 31 && widths_[id] == Width::W32 &&
                          widths_[residue] == Width::W32;
    if (!is_small || uses_[sum] > 1 || node(sum).op != Op::Add || !fusable_operand(sum) ||
        n.varies != (by_key | by_function)) {
      return std::nullopt;
    }
    return AffineModulo{sum, residue, mask ? wrapped<std::uint32_t>(*mask) : UINT32_MAX};
  }

  /// Marks the nodes that the step of this one computes too. Its uses have had their turn.
  void fuse_into(Id id) {
    if (const auto position = fusable_operand(id)) fused_[node(id).operands[*position]] = true;
    if (const auto line = fused_[id] ? std::nullopt : affine_modulo(id)) {
      fused_[line->sum] = true;
      if (line->residue != id) fused_[line->residue] = true;
    }
  }

  std::size_t add_register(Id id, Width width) {
    result_.registers.push_back({width, (node(id).varies & by_function) != 0, node(id).constant});
    return result_.registers.size() - 1;
  }

  /// The register with the node's value at that width, in a whole group of lanes if `spread`.
  std::size_t held(Id id, Width width, bool spread) {
    spread = spread && node(id).varies == by_key && width <= Width::W64;
    const auto known = registers_.find({id, width, spread});
    if (known != registers_.end()) return known->second;
    const std::size_t result = add_register(id, width);
    if (node(id).op != Op::Constant) {
      const std::size_t from = held(id, spread ? width : widths_[id], false);
      result_.steps.push_back({spread ? Op::Spread : Op::Convert, node(id).varies, result, {from}});
    }
    return registers_[{id, width, spread}] = result;
  }

  void emit(Id id) {
    const Node& n = node(id);
    const Width width = widths_[id];
    Schedule::Step step = {.op = n.op, .stage = n.varies, .immediates = immediates_of(n, width)};
    std::vector<Id> operands = n.operands;
    if (const auto line = affine_modulo(id)) {
      step.op = Op::AffineModulo;
      step.immediates = small_division(node(line->residue).constant);
      step.immediates.mask = line->mask;
      step.parts = line->residue == id ? 2 : 3;
      operands = fused_operands(line->sum);
    } else if (fusable_operand(id)) {
      step.op = n.op == Op::Add ? Op::MultiplyAdd : Op::MaskShift;
      operands = fused_operands(id);
    }
    if (n.op == Op::ShiftLeft && step.immediates.shift >= bits_of(width)) {
      step.op = Op::Xor;  // all bits leave the word
      operands.push_back(operands[0]);
    }
    for (std::size_t i = 0; i < operands.size(); ++i) {
      step.operands.push_back(
          held(operands[i], is_index(n, i) ? Width::W32 : width, n.varies != by_key));
    }
    step.result = registers_[{id, width, false}] = add_register(id, width);
    if (n.op == Op::KeyIndex) result_.key_index = step.result;
    if (n.op == Op::FunctionIndex) result_.function_index = step.result;
    if (n.op == Op::Input) result_.inputs[wrap64(n.constant)] = step.result;
    if (!operands.empty()) result_.steps.push_back(std::move(step));
  }

  const Graph* graph_;
  std::vector<Width> widths_;
  std::vector<std::size_t> uses_;
  std::vector<bool> fused_;
  std::map<std::tuple<Id, Width, bool>, std::size_t> registers_;
  Schedule result_;
};

void estimate(Schedule& schedule) {
  constexpr std::array<double, 4> lane_cost = {0.25, 1, 4, 150};
  for (const Schedule::Step& step : schedule.steps) {
    const Width width = schedule.registers[step.result].width;
    const bool is_slow =
        step.op == Op::Divide ||
        (width != Width::W32 && (step.op == Op::DivideBy || step.op == Op::ModuloBy));
    const double cost = lane_cost[static_cast<std::size_t>(width)] * (is_slow ? 4 : 1);
    if (step.stage == by_function) schedule.function_cost += cost;
    if ((step.stage & by_key) != 0) schedule.call_cost += step.parts * (8 + cost);
    if (step.stage == (by_key | by_function)) schedule.value_cost += step.parts * cost;
  }
  for (const Schedule::Register& each : schedule.registers) {
    const std::size_t lane = with_type(each.width, [](const auto& value) { return sizeof(value); });
    // An Integer beyond 64 bits has about as much again on the heap, twice over.
    schedule.bytes +=
        (each.is_block ? block_size : lane_group) * lane * (each.width == Width::Big ? 4 : 1);
  }
}

}  // namespace

Schedule schedule(const Lowered& lowered) {
  constexpr std::size_t most_bytes = std::size_t{12} << 20;
  Schedule result = Scheduler(lowered).take();
  share_registers(result);
  estimate(result);
  if (result.bytes > most_bytes) throw Unsupported();
  return result;
}

}  // namespace hashproof::compile
