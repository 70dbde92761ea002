#include <algorithm>
#include <bit>

#include "instruction.hpp"

namespace hashproof::compile {
namespace {

template <class T>
constexpr bool is_big = std::is_same_v<T, Integer>;

template <class T>
std::size_t small(const T& value) {
  if constexpr (is_big<T>) {
    return wrap64(value);
  } else {
    return static_cast<std::size_t>(value);
  }
}

template <class T>
T shifted_right(const T& value, std::size_t count) {
  return !is_big<T> && count >= 8 * sizeof(T) ? T(0) : T(value >> count);
}

/// value // constant, by Granlund and Montgomery's multiplication where a double word exists.
template <class T>
T quotient(const T& value, const Immediates& k) {
  if constexpr (is_big<T>) {
    return floor_div(value, k.constant);
  } else if constexpr (std::is_same_v<T, Uint128>) {
    return value / k.word;
  } else {
    const auto high = static_cast<T>((Uint128{value} * k.magic) >> (8 * sizeof(T)));
    return (high + ((value - high) >> 1)) >> k.shift;
  }
}

template <class T>
T ones(const T& value) {
  if constexpr (is_big<T>) {
    return popcount(value);
  } else {
    const Uint128 wide = value;
    const int count = std::popcount(static_cast<std::uint64_t>(wide)) +
                      std::popcount(static_cast<std::uint64_t>(wide >> 64));
    return static_cast<T>(count);
  }
}

template <class T>
T constant_of(const Immediates& k) {
  if constexpr (is_big<T>) {
    return k.constant;
  } else {
    return static_cast<T>(k.word);
  }
}

template <class T>
T entry(const Immediates& k, std::uint32_t index) {
  if constexpr (sizeof(T) <= sizeof(std::uint64_t)) {
    return static_cast<T>(k.word_table[index]);
  } else {
    return wrapped<T>(k.table[index]);
  }
}

template <Op Operation, class T>
T compute(const Operand* operands, const Immediates& k, std::size_t i) {
  const auto at = [&](std::size_t operand) -> const T& { return operands[operand].lane<T>(i); };
  switch (Operation) {
    case Op::Add: return at(0) + at(1);
    case Op::Subtract: return at(0) - at(1);
    case Op::Multiply: return at(0) * at(1);
    case Op::MultiplyAdd: return (at(0) * at(1)) + at(2);
    case Op::And: return at(0) & at(1);
    case Op::Or: return at(0) | at(1);
    case Op::Xor: return at(0) ^ at(1);
    case Op::ShiftLeft: return at(0) << k.shift;
    case Op::ShiftRight: return at(0) >> k.shift;
    case Op::MaskShift: return T(at(0) & at(1)) >> k.shift;
    case Op::ShiftRightBy: return shifted_right(at(0), small(at(1)));
    case Op::DivideBy: return quotient(at(0), k);
    case Op::ModuloBy: return at(0) - (quotient(at(0), k) * constant_of<T>(k));
    case Op::Less: return T(at(0) < at(1));
    case Op::Equal: return T(at(0) == at(1));
    case Op::Popcount: return ones(at(0));
    case Op::Select: return at(2) != 0U ? at(0) : at(1);
    case Op::Pick: return at(1 + operands[0].lane<std::uint32_t>(i));
    case Op::Lookup: return entry<T>(k, operands[0].lane<std::uint32_t>(i));
    default:
      if constexpr (is_big<T>) {
        return floor_div(at(0), at(1));
      } else {
        return at(0) / at(1);
      }
  }
}

template <Op Operation, class T>
void run(const Instruction& instruction, std::size_t count) {
  T* const result = static_cast<T*>(instruction.result.data);
  const Operand* const operands = instruction.operands.data();
  const Immediates& k = *instruction.immediates;
  for (std::size_t i = 0; i < count; ++i) result[i] = compute<Operation, T>(operands, k, i);
}

template <class To, class From>
void convert(const Instruction& instruction, std::size_t count) {
  To* const result = static_cast<To*>(instruction.result.data);
  const Operand operand = instruction.operands[0];
  for (std::size_t i = 0; i < count; ++i) {
    const From& value = operand.lane<From>(i);
    if constexpr (is_big<From>) {
      result[i] = wrapped<To>(value);
    } else if constexpr (is_big<To>) {
      result[i] = from_uint128(value);
    } else {
      result[i] = static_cast<To>(value);
    }
  }
}

void affine_modulo(const Instruction& instruction, std::size_t count) {
  const Immediates& k = *instruction.immediates;
  for (std::size_t i = 0; i < count; ++i) {
    const auto sum = compute<Op::MultiplyAdd, std::uint32_t>(instruction.operands.data(), k, i);
    static_cast<std::uint32_t*>(instruction.result.data)[i] =
        (sum % constant_of<std::uint32_t>(k)) & k.mask;
  }
}

template <class T>
void spread(const Instruction& instruction, std::size_t /*count*/) {
  const T value = instruction.operands[0].lane<T>(0);
  std::fill_n(static_cast<T*>(instruction.result.data), lane_group, value);
}

template <class T, Op... Operations>
Kernel among(Op op) {
  Kernel kernel = nullptr;
  ((kernel = op == Operations ? run<Operations, T> : kernel), ...);
  return kernel;
}

}  // namespace

Integer value_of(const Node& node, const std::vector<Integer>& operands) {
  if (node.op == Op::Lookup) return node.table[wrap64(operands[0])];
  if (node.op == Op::Pick) return operands[1 + wrap64(operands[0])];
  Immediates k;
  k.constant = node.constant;
  k.shift = static_cast<unsigned>(wrap64(node.constant));
  Integer result;
  std::vector<Integer> lanes = operands;
  Instruction instruction = {nullptr, {&result}, {}, &k};
  for (Integer& lane : lanes) instruction.operands.push_back({&lane});
  scalar_kernel(node.op, Width::Big, Width::Big)(instruction, 1);
  return result;
}

Kernel scalar_kernel(Op op, Width width, Width from) {
  if (op == Op::AffineModulo) return width == Width::W32 ? affine_modulo : nullptr;
  return with_type(width, [&]<class T>(const T&) -> Kernel {
    if (op == Op::Spread) return spread<T>;
    if (op == Op::Convert) {
      return with_type(from, []<class From>(const From&) -> Kernel { return convert<T, From>; });
    }
    return among<T, Op::Add, Op::Subtract, Op::Multiply, Op::MultiplyAdd, Op::And, Op::Or, Op::Xor,
                 Op::ShiftLeft, Op::ShiftRight, Op::MaskShift, Op::ShiftRightBy, Op::DivideBy,
                 Op::ModuloBy, Op::Divide, Op::Less, Op::Equal, Op::Popcount, Op::Select, Op::Pick,
                 Op::Lookup>(op);
  });
}

}  // namespace hashproof::compile
