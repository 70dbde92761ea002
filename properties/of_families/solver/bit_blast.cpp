#include "bit_blast.hpp"

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <utility>

#include "../../../families/compile/instruction.hpp"
#include "../../../families/lists.hpp"
#include "../../../families/numbers/arithmetic.hpp"

namespace hashproof::solver {
namespace {

using compile::Id;
using compile::Node;
using compile::Op;

constexpr std::size_t all_bits = 1 << 20;

/// How many low bits of an operand give `width` bits of the node.
std::size_t width_of_operand(const Node& node, std::size_t position, std::size_t width) {
  const std::size_t shift = wrap64(node.constant);
  if (node.op == Op::ShiftLeft) return width - std::min(width, shift);
  if (node.op == Op::ShiftRight) return width + shift;
  if (node.op == Op::Select && position == 2) return 1;
  if (node.op == Op::Pick && position == 0) return all_bits;
  return node.op < Op::ShiftRight ? width : all_bits;
}

std::optional<Integer> constant_of(const Word& word) {
  if (!std::ranges::all_of(word, [](Bit bit) { return std::abs(bit) == one; })) return std::nullopt;
  Integer value;
  for (std::size_t i = word.size(); i-- > 0;) value = (value * 2) + (word[i] == one ? 1 : 0);
  return value;
}

/// Bits `first` and up, where a negative `first` shifts to the left.
Word slice(const Word& word, std::ptrdiff_t first, std::size_t width) {
  Word bits(width, zero);
  for (std::size_t i = 0; i < width; ++i) {
    const std::ptrdiff_t at = first + static_cast<std::ptrdiff_t>(i);
    if (at >= 0 && at < std::ssize(word)) bits[i] = word[static_cast<std::size_t>(at)];
  }
  return bits;
}

class WordOperations {
 public:
  explicit WordOperations(Circuit& circuit) : circuit_(&circuit) {}

  Word apply(const Node& node, const std::vector<Word>& operands, std::size_t width) {
    const auto at = [&](std::size_t i) { return slice(operands[i], 0, width); };
    const auto shift = static_cast<std::ptrdiff_t>(wrap64(node.constant));
    switch (node.op) {
      case Op::Add: return sum(at(0), at(1), false);
      case Op::Subtract: return sum(at(0), at(1), true);
      case Op::Multiply: return product(at(0), at(1));
      case Op::And: return bitwise(&Circuit::both, at(0), at(1));
      case Op::Or: return bitwise(&Circuit::either, at(0), at(1));
      case Op::Xor: return bitwise(&Circuit::differ, at(0), at(1));
      case Op::ShiftLeft: return slice(operands[0], -shift, width);
      case Op::ShiftRight: return slice(operands[0], shift, width);
      case Op::ShiftRightBy: return slice(shifted_by(operands[0], operands[1]), 0, width);
      case Op::Select: return choice(operands[2][0], at(0), at(1));
      case Op::Less:
      case Op::Equal: return {compare(node.op, operands[0], operands[1])};
      case Op::Lookup:
        return entry(operands[0], mapped(node.table, [&](const Integer& value) {
                       return constant_word(value, width);
                     }));
      case Op::Pick:
        return entry(operands[0], mapped(first_indices(operands.size() - 1),
                                         [&](std::size_t i) { return at(i + 1); }));
      default: return constant_word(compile::value_of(node, mapped(operands, known)), width);
    }
  }

 private:
  static Integer known(const Word& word) {
    const std::optional<Integer> value = constant_of(word);
    return value ? *value : throw compile::Unsupported();
  }

  Word bitwise(Bit (Circuit::*gate)(Bit, Bit), Word a, const Word& b) {
    for (std::size_t i = 0; i < a.size(); ++i) a[i] = (circuit_->*gate)(a[i], b[i]);
    return a;
  }

  Word choice(Bit flag, Word then, const Word& otherwise) {
    for (std::size_t i = 0; i < then.size(); ++i)
      then[i] = circuit_->choose(flag, then[i], otherwise[i]);
    return then;
  }

  Word sum(Word a, const Word& b, bool subtracts) {
    Bit carry = subtracts ? one : zero;
    for (std::size_t i = 0; i < a.size(); ++i) {
      const Bit other = subtracts ? -b[i] : b[i];
      const Bit old = std::exchange(a[i], circuit_->differ(circuit_->differ(a[i], other), carry));
      if (i + 1 < a.size()) carry = circuit_->majority(old, other, carry);
    }
    return a;
  }

  Word product(Word a, Word b) {
    if (constant_of(a)) std::swap(a, b);
    const std::size_t width = a.size();
    const auto shifted = [&](std::size_t i) {
      return slice(a, -static_cast<std::ptrdiff_t>(i), width);
    };
    Word total(width, zero);
    std::optional<Integer> factor = constant_of(b);
    for (std::size_t i = 0; i < width; ++i) {
      if (!factor) {
        total = sum(total, bitwise(&Circuit::both, shifted(i), Word(width, b[i])), false);
      } else if (is_odd(*factor >> i)) {
        // A run of ones takes one subtraction and one addition.
        const bool starts_run = is_odd(*factor >> (i + 1));
        total = sum(total, shifted(i), starts_run);
        if (starts_run) *factor += power_of_two(i);
      }
    }
    return total;
  }

  Word shifted_by(Word word, const Word& count) {
    for (std::size_t i = 0; i < count.size(); ++i)
      word = choice(count[i], slice(word, std::ptrdiff_t{1} << i, word.size()), word);
    return word;
  }

  Bit compare(Op op, const Word& left, const Word& right) {
    const std::size_t width = std::max(left.size(), right.size());
    const Word a = slice(left, 0, width);
    const Word b = slice(right, 0, width);
    if (op == Op::Less) return is_less(*circuit_, a, b);
    Bit is_equal = one;
    for (const Bit bit : bitwise(&Circuit::differ, a, b)) is_equal = circuit_->both(is_equal, -bit);
    return is_equal;
  }

  Word entry(const Word& index, std::vector<Word> list) {
    for (const Bit bit : index) {
      std::vector<Word> halved;
      for (std::size_t i = 0; i < list.size(); i += 2)
        halved.push_back(i + 1 < list.size() ? choice(bit, list[i + 1], list[i]) : list[i]);
      list = std::move(halved);
    }
    return list[0];
  }

  Circuit* circuit_;
};

}  // namespace

Word constant_word(const Integer& value, std::size_t width) {
  return mapped(first_indices(width),
                [&](std::size_t i) { return is_odd(value >> i) ? one : zero; });
}

Word unknown_word(Circuit& circuit, std::size_t width) {
  Word word(width);
  for (Bit& bit : word) bit = circuit.unknown();
  return word;
}

Bit is_less(Circuit& circuit, const Word& a, const Word& b) {
  Bit borrow = zero;
  for (std::size_t i = 0; i < a.size(); ++i) borrow = circuit.majority(-a[i], b[i], borrow);
  return borrow;
}

std::vector<std::size_t> needed_widths(const compile::Graph& graph, Id last) {
  std::vector<std::size_t> widths(last + 1);
  widths[last] = std::max(bit_length(graph[last].low), bit_length(graph[last].high)) + 1;
  for (Id id = last + 1; id-- > 0;) {
    const Node& node = graph[id];
    if (node.low >= 0) widths[id] = std::min(widths[id], bit_length(node.high));
    for (std::size_t i = 0; i < node.operands.size() && widths[id] > 0; ++i) {
      std::size_t& width = widths[node.operands[i]];
      width = std::max(width, width_of_operand(node, i, widths[id]));
    }
  }
  return widths;
}

std::vector<Word> bit_blast(Circuit& circuit, const compile::Graph& graph,
                            const std::vector<std::size_t>& widths, std::map<Id, Word> given,
                            const std::vector<Id>& wanted) {
  std::vector<bool> is_needed(widths.size());
  for (const Id id : wanted) is_needed[id] = true;
  for (auto id = static_cast<Id>(widths.size()); id-- > 0;) {
    if (!is_needed[id] || widths[id] == 0 || given.contains(id)) continue;
    for (const Id operand : graph[id].operands) is_needed[operand] = true;
  }
  WordOperations operations(circuit);
  const auto word_of = [&](Id id) { return given[id]; };
  for (Id id = 0; id < widths.size(); ++id) {
    if (!is_needed[id] || widths[id] == 0 || given.contains(id)) continue;
    const Node& node = graph[id];
    given[id] = node.op == Op::Constant
                    ? constant_word(node.constant, widths[id])
                    : operations.apply(node, mapped(node.operands, word_of), widths[id]);
  }
  return mapped(wanted, word_of);
}

}  // namespace hashproof::solver
