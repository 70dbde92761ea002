#include "sums.hpp"

#include <algorithm>
#include <numeric>
#include <queue>
#include <ranges>

#include "../lists.hpp"
#include "../numbers/arithmetic.hpp"
#include "../numbers/dice.hpp"

namespace hashproof::compile {
namespace {

/// With 2^10 lanes of 32 bits for each, the sum of a limb stays below 2^48.
constexpr std::uint64_t keys_per_task = 64;

std::uint64_t pieces(std::uint64_t total, std::uint64_t each) { return (total + each - 1) / each; }

Dice dice_of(std::uint64_t seed, std::uint64_t task) { return Dice(scrambled(seed) + task); }

/// Fills a block with numbers below the size. The same numbers come for any type of lane.
template <class T>
void draw_lanes(Dice& dice, const Integer& size, T* lanes) {
  if (bit_length(size - 1) > 64) {
    std::generate_n(lanes, block_size, [&] { return wrapped<T>(dice.below(size)); });
    return;
  }
  const std::uint64_t end = wrap64(size);
  std::generate_n(lanes, block_size,
                  [&] { return static_cast<T>(end == 0 ? dice.word() : dice.below(end)); });
}

}  // namespace

std::vector<Id> cone_of(const Graph& graph, const std::vector<Id>& roots) {
  // Operands come before their nodes, so all copies of a node leave the queue together.
  std::priority_queue<Id> waiting(roots.begin(), roots.end());
  std::vector<Id> cone;
  while (!waiting.empty()) {
    const Id id = waiting.top();
    waiting.pop();
    if (!cone.empty() && cone.back() == id) continue;
    cone.push_back(id);
    for (const Id operand : graph[id].operands) waiting.push(operand);
  }
  std::ranges::reverse(cone);
  return cone;
}

Sums::Sums(const Graph& graph, const std::vector<Product>& products, Id fault, Over over)
    : over_(over), has_fault_(graph.value(fault) != 0) {
  std::vector<Id> roots = {fault};
  for (const Product& product : products) roots.insert(roots.end(), product.begin(), product.end());
  const std::vector<Id> cone = cone_of(graph, roots);
  constexpr std::size_t longest_count = 4096;
  for (const Id id : cone) {
    if (graph[id].op != Op::Input) continue;
    inputs_.push_back({wrap64(graph[id].constant), graph[id].high + 1});
    if (bit_length(cases_) <= longest_count) cases_ *= inputs_.back().size;
  }
  if (over == Over::RandomCases || bit_length(cases_) <= 62) compile(graph, cone, products, fault);
}

std::map<std::size_t, Id> Sums::inputs_as_digits(Graph& graph) {
  std::size_t split = inputs_.size();
  while (split > 0 && functions_ < 8 * block_size) {
    const std::uint64_t size = wrap64(inputs_[split - 1].size);
    if (functions_ >= block_size / 4 && functions_ * size > UINT32_MAX) break;
    functions_ *= size;
    --split;
  }
  keys_ = wrap64(cases_) / functions_;
  std::map<std::size_t, Id> digits;
  Id rest = graph.index(Op::FunctionIndex, functions_);
  for (std::size_t i = inputs_.size(); i-- > 0;) {
    if (i + 1 == split) rest = graph.index(Op::KeyIndex, keys_);
    const Id size = graph.constant(inputs_[i].size);
    digits[inputs_[i].number] = graph.modulo(rest, size);
    rest = graph.divide(rest, size);
  }
  return digits;
}

void Sums::compile(const Graph& graph, const std::vector<Id>& cone,
                   const std::vector<Product>& products, Id fault) {
  Lowered lowered;
  Graph& own = lowered.graph;
  own.allow_nodes((4 * cone.size()) + 20000);
  const bool is_random = over_ == Over::RandomCases;
  const std::map<std::size_t, Id> digits =
      is_random ? std::map<std::size_t, Id>() : inputs_as_digits(own);
  std::vector<Id> copies;
  const auto copy_of = [&](Id id) {
    return copies[static_cast<std::size_t>(std::ranges::lower_bound(cone, id) - cone.begin())];
  };
  for (const Id id : cone) {
    const Node& node = graph[id];
    if (node.op != Op::Input) {
      copies.push_back(own.copy(node, mapped(node.operands, copy_of)));
      continue;
    }
    const std::size_t number = wrap64(node.constant);
    copies.push_back(is_random ? own.input(by_function, number, 0, node.high) : digits.at(number));
  }

  for (const Product& product : products) {
    Id value = own.constant(1);
    for (const Id factor : product) value = own.multiply(copy_of(factor), value);
    const Integer least = own[value].low;
    const Id code = own.subtract(value, own.constant(least));
    outputs_.push_back({least, pieces(std::max<std::size_t>(bit_length(own[code].high), 1), 32)});
    for (std::size_t limb = 0; limb < outputs_.back().limbs; ++limb)
      lowered.outputs.push_back(own.low_bits(own.shift_right(code, 32 * limb), 32));
  }
  // The machine would not say which lane has the fault, so it gets the flag as one more limb.
  if (has_fault_) lowered.outputs.push_back(copy_of(fault));
  lowered.outputs.push_back(own.constant(0));
  schedule_ = schedule(lowered);

  const auto lanes =
      static_cast<double>(is_random ? block_size : std::min<std::uint64_t>(functions_, block_size));
  steps_per_case_ =
      schedule_.value_cost + (0.25 * static_cast<double>(lowered.outputs.size())) +
      (schedule_.function_cost / static_cast<double>(std::min(keys_, keys_per_task))) +
      (schedule_.call_cost / lanes);
  for (std::size_t i = 0; is_random && i < inputs_.size(); ++i) {
    const std::size_t bits = bit_length(inputs_[i].size - 1);
    steps_per_case_ += bits > 64 ? 10 * static_cast<double>(bits) : 3;
  }
}

std::uint64_t Sums::tasks() const {
  return pieces(keys_, keys_per_task) * pieces(functions_, block_size);
}

double Sums::cases_per_task() const {
  return over_ == Over::RandomCases ? block_size
                                    : approximate(cases_) / static_cast<double>(tasks());
}

Sums::Worker::Worker(const Sums& sums, std::uint64_t seed)
    : sums_(&sums), seed_(seed), machine_(sums.schedule_) {}

std::optional<Case> Sums::Worker::add(std::uint64_t task, std::vector<Integer>& totals) {
  limb_sums_.assign(sums_->schedule_.outputs.size() - (sums_->has_fault_ ? 2 : 1), 0);
  std::uint64_t cases = block_size;
  std::optional<Case> fault =
      sums_->over_ == Over::AllCases ? add_in_order(task, cases) : add_at_random(task);
  if (fault) return fault;
  const std::uint64_t* next = limb_sums_.data();
  for (std::size_t i = 0; i < totals.size(); ++i) {
    const Output& output = sums_->outputs_[i];
    totals[i] += output.least * cases;
    for (std::size_t limb = 0; limb < output.limbs; ++limb)
      totals[i] += Integer(*next++) << (32 * limb);
  }
  return std::nullopt;
}

void Sums::Worker::add_weighted(std::span<const std::uint32_t> cases,
                                std::span<const Integer> weights, std::vector<Integer>& totals) {
  const Schedule& schedule = sums_->schedule_;
  const std::size_t inputs = sums_->inputs();
  for (std::size_t i = 0; i < inputs; ++i) {
    const auto held = schedule.inputs.find(sums_->inputs_[i].number);
    if (held == schedule.inputs.end()) continue;
    with_type(schedule.registers[held->second].width, [&]<class T>(const T&) {
      T* const lanes = static_cast<T*>(machine_.lanes_of(held->second).data);
      for (std::size_t lane = 0; lane < weights.size(); ++lane)
        lanes[lane] = static_cast<T>(cases[(lane * inputs) + i]);
    });
  }
  machine_.select(0, weights.size());
  const std::uint32_t* codes = machine_.evaluate(0);
  for (std::size_t i = 0; i < totals.size(); ++i) {
    const Output& output = sums_->outputs_[i];
    for (std::size_t lane = 0; lane < weights.size(); ++lane) {
      Integer value = output.least;
      for (std::size_t limb = 0; limb < output.limbs; ++limb)
        value += Integer(codes[(limb * block_size) + lane]) << (32 * limb);
      if (value != 0) totals[i] += value * weights[lane];
    }
    codes += output.limbs * block_size;
  }
}

std::optional<std::size_t> Sums::Worker::add_lanes(std::uint64_t key, std::size_t count) {
  const std::uint32_t* codes = machine_.evaluate(key);
  for (std::uint64_t& sum : limb_sums_) {
    sum = std::accumulate(codes, codes + count, sum);
    codes += block_size;
  }
  if (!sums_->has_fault_) return std::nullopt;
  const auto lane = static_cast<std::size_t>(std::find(codes, codes + count, 1U) - codes);
  return lane < count ? std::optional(lane) : std::nullopt;
}

std::optional<Case> Sums::Worker::add_in_order(std::uint64_t task, std::uint64_t& cases) {
  const std::uint64_t blocks = pieces(sums_->functions_, block_size);
  const std::uint64_t first_function = task % blocks * block_size;
  const std::size_t count = std::min<std::uint64_t>(block_size, sums_->functions_ - first_function);
  const std::uint64_t first_key = task / blocks * keys_per_task;
  const std::uint64_t end = std::min(first_key + keys_per_task, sums_->keys_);
  cases = (end - first_key) * count;
  machine_.select(first_function, count);
  for (std::uint64_t key = first_key; key < end; ++key) {
    const std::optional<std::size_t> lane = add_lanes(key, count);
    if (!lane) continue;
    Case found;
    Integer index = (key * sums_->functions_) + first_function + *lane;
    for (const auto& input : std::views::reverse(sums_->inputs_)) {
      found[input.number] = floor_mod(index, input.size);
      index = floor_div(index, input.size);
    }
    return found;
  }
  return std::nullopt;
}

std::optional<Case> Sums::Worker::add_at_random(std::uint64_t task) {
  const Schedule& schedule = sums_->schedule_;
  Dice dice = dice_of(seed_, task);
  for (const Input& input : sums_->inputs_) {
    // A factor of 0 leaves the others without registers.
    const auto held = schedule.inputs.find(input.number);
    if (held == schedule.inputs.end()) continue;
    with_type(schedule.registers[held->second].width, [&]<class T>(const T&) {
      draw_lanes(dice, input.size, static_cast<T*>(machine_.lanes_of(held->second).data));
    });
  }
  machine_.select(0, block_size);
  const std::optional<std::size_t> lane = add_lanes(0, block_size);
  if (!lane) return std::nullopt;

  // A register may hold only the low bits of its input, so the block is drawn again.
  Case found;
  dice = dice_of(seed_, task);
  std::vector<Integer> lanes(block_size);
  for (const Input& input : sums_->inputs_) {
    if (!schedule.inputs.contains(input.number)) continue;
    draw_lanes(dice, input.size, lanes.data());
    found[input.number] = lanes[*lane];
  }
  return found;
}

}  // namespace hashproof::compile
