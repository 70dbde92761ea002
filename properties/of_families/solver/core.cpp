#include "core.hpp"

#include <algorithm>
#include <iterator>
#include <map>
#include <set>
#include <utility>

#include "../../../families/lists.hpp"
#include "../../../families/numbers/arithmetic.hpp"
#include "../../../families/numbers/dice.hpp"
#include "bit_blast.hpp"

namespace hashproof::solver {
namespace {

using Ids = std::vector<compile::Id>;

bool depends_on_key(const compile::Node& node) { return (node.varies & compile::by_key) != 0; }

/// The nodes that are reached from these through those for which `passes` holds, and do not.
template <class Passes>
Ids nodes_behind(const compile::Graph& graph, const Ids& from, Passes passes) {
  std::set<compile::Id> waiting(from.begin(), from.end());
  Ids found;
  while (!waiting.empty()) {
    const compile::Id id = waiting.extract(std::prev(waiting.end())).value();
    if (!depends_on_key(graph[id])) continue;
    if (passes(graph[id])) {
      waiting.insert(graph[id].operands.begin(), graph[id].operands.end());
    } else {
      found.push_back(id);
    }
  }
  std::ranges::reverse(found);
  return found;
}

Ids inputs_behind(const compile::Graph& graph, const Ids& from) {
  return nodes_behind(graph, from,
                      [](const compile::Node& node) { return node.op != compile::Op::Input; });
}

}  // namespace

Core::Core(const formula::PlainFamily& family, const formula::Value& key)
    : key_(key),
      symbolic_(compile::lower_symbolic(family, key, false)),
      widths_(needed_widths(symbolic_.graph, symbolic_.value)) {
  std::size_t key_bits = 0;
  for (const compile::Id id : inputs_behind(symbolic_.graph, {symbolic_.value})) {
    const compile::Node& input = symbolic_.graph[id];
    if (input.low < 0) throw compile::Unsupported();
    widths_[id] = bit_length(input.high);
    key_bits += bit_length(input.high - input.low);
  }
  find_state(key_bits);
  find_words();
}

// Going back from the value, `live` is always a set of nodes that decides it. The earliest one is
// taken that has lost bits of the key, and that no part of the key is still to enter.
void Core::find_state(std::size_t key_bits) {
  const compile::Graph& graph = symbolic_.graph;
  const auto is_mixed = [&](compile::Id id) { return graph[id].varies != compile::by_key; };
  std::set<compile::Id> live = {symbolic_.value};
  while (!live.empty() && graph[*live.rbegin()].op != compile::Op::Input) {
    std::size_t width = 0;
    for (const compile::Id id : live) width += widths_[id];
    if (width < key_bits && (live.size() == 1 || std::ranges::all_of(live, is_mixed))) {
      state_.assign(live.begin(), live.end());
      state_width_ = width;
    }
    const compile::Id last = live.extract(std::prev(live.end())).value();
    for (const compile::Id operand : graph[last].operands) {
      if (depends_on_key(graph[operand]) && widths_[operand] > 0) live.insert(operand);
    }
  }
  if (state_.empty()) throw compile::Unsupported();
}

void Core::find_words() {
  const compile::Graph& graph = symbolic_.graph;
  const Ids entering = nodes_behind(
      graph, state_, [](const compile::Node& node) { return node.varies != compile::by_key; });
  std::vector<KeyWord> mixed;
  std::map<compile::Id, std::size_t> uses;
  for (const compile::Id id : entering) {
    const std::size_t width = widths_[id];
    mixed.push_back({id, width, 0, power_of_two(width) - 1, inputs_behind(graph, {id})});
    for (const compile::Id input : mixed.back().inputs) ++uses[input];
  }
  const auto has_one_use = [&](compile::Id input) { return uses[input] == 1; };
  for (KeyWord& word : mixed) {
    if (!std::ranges::all_of(word.inputs, has_one_use) || !is_permutation(word)) continue;
    for (const compile::Id input : word.inputs) uses.erase(input);
    words_.push_back(std::move(word));
  }
  for (const auto& [id, count] : uses)
    words_.push_back({id, widths_[id], graph[id].low, graph[id].high, {id}});
  std::ranges::sort(words_, {}, [](const KeyWord& word) { return word.inputs[0]; });
}

/// A guess from a few values. A wrong one only loses what the solver proposes.
bool Core::is_permutation(const KeyWord& word) const try {
  constexpr int values_tried = 2;
  std::size_t bits = 0;
  for (const compile::Id id : word.inputs) {
    const compile::Node& input = symbolic_.graph[id];
    if (input.low != 0 || !is_power_of_two(input.high + 1)) return false;
    bits += widths_[id];
  }
  Dice dice(1);
  bool is_onto = bits == word.width;
  for (int i = 0; i < values_tried && is_onto; ++i)
    is_onto = inputs_for(word, dice.below(word.high + 1)).has_value();
  return is_onto;
} catch (const compile::Unsupported&) {
  return false;
}

// Invertible steps on words can be undone bit by bit, so this takes the solver hardly any search.
std::optional<std::vector<Integer>> Core::inputs_for(const KeyWord& word,
                                                     const Integer& value) const {
  constexpr int conflicts = 500;
  if (word.node == word.inputs[0]) return std::vector{value};
  Circuit circuit;
  std::map<compile::Id, Word> inputs;
  for (const compile::Id id : word.inputs) inputs[id] = unknown_word(circuit, widths_[id]);
  circuit.require_equal(bit_blast(circuit, symbolic_.graph, widths_, inputs, {word.node})[0],
                        constant_word(value, word.width));
  if (circuit.solve({}, conflicts) != Answer::Yes) return std::nullopt;
  return mapped(word.inputs, [&](compile::Id id) { return circuit.value(inputs[id]); });
}

Word Core::state(Circuit& circuit, const std::vector<Word>& words,
                 const formula::Value& function) const {
  const compile::Graph& graph = symbolic_.graph;
  const std::vector<Integer> parameters = flatten(function);
  std::map<compile::Id, Word> given;
  for (std::size_t i = 0; i < words.size(); ++i) given[words_[i].node] = words[i];
  for (compile::Id id = 0; id < widths_.size(); ++id) {
    if (graph[id].op == compile::Op::Input && !depends_on_key(graph[id]))
      given[id] = constant_word(parameters[wrap64(graph[id].constant)], widths_[id]);
  }
  Word bits;
  for (const Word& part : bit_blast(circuit, graph, widths_, std::move(given), state_))
    bits.insert(bits.end(), part.begin(), part.end());
  return bits;
}

std::optional<formula::Value> Core::key_with(const std::vector<Integer>& words) const {
  std::vector<Integer> numbers = flatten(key_);
  for (std::size_t i = 0; i < words.size(); ++i) {
    const std::optional<std::vector<Integer>> inputs = inputs_for(words_[i], words[i]);
    if (!inputs) return std::nullopt;
    for (std::size_t j = 0; j < inputs->size(); ++j)
      numbers[wrap64(~symbolic_.graph[words_[i].inputs[j]].constant)] = (*inputs)[j];
  }
  return refill(key_, numbers);
}

}  // namespace hashproof::solver
