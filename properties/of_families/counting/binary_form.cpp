#include "binary_form.hpp"

#include <algorithm>

#include "../../../families/numbers/arithmetic.hpp"

namespace hashproof::counting {
namespace {

using compile::Id;
using compile::Node;
using compile::Op;
using formula::Domain;

/// Nothing for a bit that is not linear.
using Bit = std::optional<Bilinear>;

/// The variable for one bit of one number of the parameters. No graph has wider numbers.
std::size_t bit_variable(std::size_t number, std::size_t bit) { return 1 + (number << 13) + bit; }

Bit constant_bit(bool is_set) { return Bilinear::term({}, is_set ? 1 : 0, 2); }

bool is_zero(const Bit& bit) { return bit && bit->terms.empty(); }

Bit plus(Bit a, const Bit& b) {
  if (!a || !b) return std::nullopt;
  a->add(*b, 1, 2);
  return a;
}

Bit times(const Bit& a, const Bit& b) {
  if (is_zero(a) || is_zero(b)) return Bilinear();
  return a && b ? a->times(*b, 2) : std::nullopt;
}

class BitFinder {
 public:
  explicit BitFinder(const compile::Symbolic& symbolic)
      : symbolic_(&symbolic), bits_(symbolic.value + 1) {}

  std::vector<Bilinear> find() {
    constexpr std::size_t most_terms = 1 << 21;
    std::vector<bool> is_needed(bits_.size());
    is_needed.back() = true;
    for (Id id = symbolic_->value; id + 1 > 0; --id) {
      for (const Id operand : node(id).operands)
        is_needed[operand] = is_needed[operand] || is_needed[id];
    }
    std::size_t terms = 0;
    for (Id id = 0; id < bits_.size(); ++id) {
      if (!is_needed[id]) continue;
      if (node(id).low < 0) throw compile::Unsupported();
      for (std::size_t i = 0; i < bit_length(node(id).high); ++i) {
        bits_[id].push_back(bit_of(node(id), i));
        terms += 1 + (bits_[id].back() ? bits_[id].back()->terms.size() : 0);
        if (terms > most_terms) throw compile::Unsupported();
      }
    }
    std::vector<Bilinear> result;
    for (const Bit& bit : bits_.back()) result.push_back(bit ? *bit : throw compile::Unsupported());
    return result;
  }

 private:
  const Node& node(Id id) const { return symbolic_->graph[id]; }

  const Bit& at(const Node& n, std::size_t operand, std::size_t i) const {
    const std::vector<Bit>& bits = bits_[n.operands[operand]];
    return i < bits.size() ? bits[i] : zero_;
  }

  /// A parameter must be some fixed bits around a run of free ones.
  Bit input_bit(const Node& n, std::size_t i) const {
    const Domain& set = symbolic_->parameter_sets[wrap64(n.constant)];
    const auto* line = set.as<Domain::Progression>();
    if (line == nullptr || !is_power_of_two(line->step) || !is_power_of_two(set.size()))
      return std::nullopt;
    const Integer free = (set.size() - 1) * line->step;
    if ((line->first & free) != 0) return std::nullopt;
    if (!is_odd(free >> i)) return constant_bit(is_odd(line->first >> i));
    return Bilinear::term({0, bit_variable(wrap64(n.constant), i)}, 1, 2);
  }

  Bit sum_bit(const Node& n, std::size_t i) const {
    for (std::size_t lower = 0; lower < i; ++lower) {
      if (!is_zero(at(n, 0, lower)) && !is_zero(at(n, 1, lower)))
        return std::nullopt;  // it may carry
    }
    return plus(at(n, 0, i), at(n, 1, i));
  }

  Bit bit_of(const Node& n, std::size_t i) const {
    const std::size_t shift = wrap64(n.constant);
    switch (n.op) {
      case Op::Constant: return constant_bit(is_odd(n.constant >> i));
      case Op::Input: return input_bit(n, i);
      case Op::Xor: return plus(at(n, 0, i), at(n, 1, i));
      case Op::And: return times(at(n, 0, i), at(n, 1, i));
      case Op::Or: return plus(plus(at(n, 0, i), at(n, 1, i)), times(at(n, 0, i), at(n, 1, i)));
      case Op::Add: return sum_bit(n, i);
      case Op::ShiftLeft: return i < shift ? zero_ : at(n, 0, i - shift);
      case Op::ShiftRight: return at(n, 0, i + shift);
      case Op::Select: return plus(at(n, 1, i), times(at(n, 2, 0), plus(at(n, 0, i), at(n, 1, i))));
      case Op::Multiply:
        if (node(n.operands[0]).high == 1) return times(at(n, 0, 0), at(n, 1, i));
        return i == 0 || node(n.operands[1]).high == 1 ? times(at(n, 0, i), at(n, 1, 0))
                                                       : std::nullopt;
      case Op::Popcount: {
        Bit parity = i == 0 ? zero_ : std::nullopt;
        for (const Bit& bit : bits_[n.operands[0]]) parity = plus(std::move(parity), bit);
        return parity;
      }
      default: return std::nullopt;
    }
  }

  const compile::Symbolic* symbolic_;
  std::vector<std::vector<Bit>> bits_;
  Bit zero_ = Bilinear();
};

}  // namespace

std::vector<Bilinear> binary_form(const compile::Symbolic& symbolic) {
  return BitFinder(symbolic).find();
}

}  // namespace hashproof::counting
