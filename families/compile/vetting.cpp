#include "vetting.hpp"

#include <array>
#include <atomic>

#include "../numbers/dice.hpp"

namespace hashproof::compile {
namespace {

constexpr std::size_t tested_lanes = 2 * lane_group;

/// Holds lanes of either width.
struct alignas(64) TestRegister {
  std::array<std::uint32_t, tested_lanes> narrow = {};
  std::array<std::uint64_t, tested_lanes> wide = {};

  void set(std::size_t lane, std::uint64_t value) {
    narrow[lane] = static_cast<std::uint32_t>(value);
    wide[lane] = value;
  }
  Operand operand(Width width) {
    return width == Width::W32 ? Operand{narrow.data(), SIZE_MAX} : Operand{wide.data(), SIZE_MAX};
  }
  bool operator==(const TestRegister&) const = default;
};

TestRegister lanes_from(Kernel kernel, Op op, Width width, Width from) {
  Dice dice(1);
  std::array<TestRegister, 3> inputs;
  // With 15 bits each, a * b + c stays below 2^31.
  const int unused_bits = op == Op::AffineModulo ? 49 : 0;
  for (std::size_t lane = 0; lane < tested_lanes; ++lane) {
    const std::uint64_t first = dice.word() >> unused_bits;
    inputs[0].set(lane, first);
    inputs[1].set(lane, lane % 3 == 0 ? first : dice.word() >> unused_bits);
    inputs[2].set(lane, dice.word() >> (op == Op::Select ? 63 : unused_bits));
  }
  // A division by 1000 in 32 bits.
  Immediates immediates;
  immediates.word = 1000;
  immediates.shift = 9;
  immediates.magic = op == Op::AffineModulo ? 2199023256 : 103079216;
  immediates.mask = 0x2FF;

  TestRegister result;
  Instruction instruction = {kernel, result.operand(width), {}, &immediates};
  for (TestRegister& input : inputs) instruction.operands.push_back(input.operand(from));
  kernel(instruction, tested_lanes);
  return result;
}

}  // namespace

Kernel vetted(Kernel candidate, Op op, Width width, Width from) {
  // The last kernel that passed, for each operation and each of the two widths.
  static std::array<std::array<std::atomic<Kernel>, 2>, UINT8_MAX + 1> passed;
  if (candidate == nullptr) return scalar_kernel(op, width, from);
  auto& known = passed[static_cast<std::size_t>(op)][width == Width::W32 ? 0 : 1];
  if (known == candidate) return candidate;
  const Kernel scalar = scalar_kernel(op, width, from);
  if (lanes_from(candidate, op, width, from) != lanes_from(scalar, op, width, from)) return scalar;
  known = candidate;
  return candidate;
}

}  // namespace hashproof::compile
