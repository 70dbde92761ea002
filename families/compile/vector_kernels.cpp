#include "../simd_targets.hpp"
#include "instruction.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "families/compile/vector_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace hashproof::compile::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;
using std::uint32_t;
using std::uint64_t;

template <class T>
using Tag = hn::CappedTag<T, lane_group>;

/// The high halves of the products of 32-bit lanes.
template <class V>
HWY_INLINE V multiply_high(V a, V b) {
#if HWY_TARGET == HWY_SCALAR
  return hn::Set(Tag<uint32_t>(),
                 static_cast<uint32_t>((uint64_t{hn::GetLane(a)} * hn::GetLane(b)) >> 32));
#else
  const Tag<uint32_t> d;
  const hn::RepartitionToWide<Tag<uint32_t> > wide;
  const V odd_lanes = hn::BitCast(d, hn::ShiftRight<32>(hn::BitCast(wide, a)));
  // All lanes of b are equal, so it serves the odd lanes too.
  return hn::OddEven(hn::BitCast(d, hn::MulEven(odd_lanes, b)),
                     hn::BitCast(d, hn::ShiftRight<32>(hn::MulEven(a, b))));
#endif
}

template <Op Operation, class T, class V>
HWY_INLINE V compute(V x, V y, V z, int shift, V magic, V divisor, V mask) {
  const V one = hn::Set(Tag<T>(), 1);
  if constexpr (Operation == Op::DivideBy || Operation == Op::ModuloBy) {
    const V high = multiply_high(x, magic);
    const V quotient =
        hn::ShiftRightSame(hn::Add(high, hn::ShiftRight<1>(hn::Sub(x, high))), shift);
    return Operation == Op::DivideBy ? quotient : hn::Sub(x, hn::Mul(quotient, divisor));
  }
  if constexpr (Operation == Op::AffineModulo) {
    const V sum = hn::Add(hn::Mul(x, y), z);
    const V quotient = hn::ShiftRightSame(multiply_high(sum, magic), shift);
    return hn::And(hn::Sub(sum, hn::Mul(quotient, divisor)), mask);
  }
  switch (Operation) {
    case Op::Add: return hn::Add(x, y);
    case Op::Subtract: return hn::Sub(x, y);
    case Op::Multiply: return hn::Mul(x, y);
    case Op::MultiplyAdd: return hn::Add(hn::Mul(x, y), z);
    case Op::And: return hn::And(x, y);
    case Op::Or: return hn::Or(x, y);
    case Op::Xor: return hn::Xor(x, y);
    case Op::ShiftLeft: return hn::ShiftLeftSame(x, shift);
    case Op::ShiftRight: return hn::ShiftRightSame(x, shift);
    case Op::MaskShift: return hn::ShiftRightSame(hn::And(x, y), shift);
    case Op::Less: return hn::IfThenElseZero(hn::Lt(x, y), one);
    case Op::Equal: return hn::IfThenElseZero(hn::Eq(x, y), one);
    case Op::Select: return hn::IfThenElse(hn::Eq(z, one), x, y);
    default: return hn::PopulationCount(x);
  }
}

template <Op Operation, class T>
void run(const Instruction& instruction, std::size_t count) {
  const Tag<T> d;
  const std::vector<Operand>& operands = instruction.operands;
  const Operand a = operands[0];
  const Operand b = operands.size() > 1 ? operands[1] : a;
  const Operand c = operands.back();
  T* const result = static_cast<T*>(instruction.result.data);
  const auto shift = static_cast<int>(instruction.immediates->shift);
  const auto magic = hn::Set(d, static_cast<T>(instruction.immediates->magic));
  const auto divisor = hn::Set(d, static_cast<T>(instruction.immediates->word));
  const auto mask = hn::Set(d, instruction.immediates->mask);

  for (std::size_t group = 0; group < count; group += lane_group) {
    const T* const xs = &a.lane<T>(group);
    const T* const ys = &b.lane<T>(group);
    const T* const zs = &c.lane<T>(group);
#pragma GCC unroll 4
    for (std::size_t i = 0; i < lane_group; i += hn::Lanes(d)) {
      const auto x = hn::Load(d, xs + i);
      const auto y = hn::Load(d, ys + i);
      const auto z = hn::Load(d, zs + i);
      hn::Store(compute<Operation, T>(x, y, z, shift, magic, divisor, mask), d, result + group + i);
    }
  }
}

template <bool Widens>
void convert(const Instruction& instruction, std::size_t count) {
  const hn::CappedTag<uint64_t, lane_group> wide;
  const hn::Rebind<uint32_t, decltype(wide)> narrow;
  const Operand from = instruction.operands[0];
  const Operand to = instruction.result;
  for (std::size_t i = 0; i < count; i += hn::Lanes(wide)) {
    if constexpr (Widens) {
      hn::Store(hn::PromoteTo(wide, hn::Load(narrow, &from.lane<uint32_t>(i))), wide,
                &to.lane<uint64_t>(i));
    } else {
      hn::Store(hn::TruncateTo(narrow, hn::Load(wide, &from.lane<uint64_t>(i))), narrow,
                &to.lane<uint32_t>(i));
    }
  }
}

template <class T, Op... Operations>
Kernel among(Op op) {
  Kernel kernel = nullptr;
  ((kernel = op == Operations ? run<Operations, T> : kernel), ...);
  return kernel;
}

template <class T>
Kernel for_any_word(Op op) {
  return among<T, Op::Add, Op::Subtract, Op::Multiply, Op::MultiplyAdd, Op::And, Op::Or, Op::Xor,
               Op::ShiftLeft, Op::ShiftRight, Op::MaskShift, Op::Less, Op::Equal, Op::Select,
               Op::Popcount>(op);
}

}  // namespace

Kernel find_kernel(Op op, Width width, Width from) {
  if (width > Width::W64 || from > Width::W64) return nullptr;
  if (op == Op::Convert) return width == Width::W64 ? convert<true> : convert<false>;
  if (width == Width::W64) return for_any_word<uint64_t>(op);
  const Kernel division = among<uint32_t, Op::DivideBy, Op::ModuloBy, Op::AffineModulo>(op);
  return division != nullptr ? division : for_any_word<uint32_t>(op);
}

}  // namespace hashproof::compile::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace hashproof::compile {

HWY_EXPORT(find_kernel);

Kernel vector_kernel(Op op, Width width, Width from) {
  return HWY_DYNAMIC_DISPATCH(find_kernel)(op, width, from);
}

}  // namespace hashproof::compile
#endif
