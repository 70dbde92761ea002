#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "../numbers/arithmetic.hpp"
#include "graph.hpp"

namespace hashproof::compile {

/// A register holds each value modulo 2^32, 2^64 or 2^128, or exactly as an Integer.
enum class Width : std::uint8_t { W32, W64, W128, Big };

/// Vector kernels work on whole groups of this many lanes.
inline constexpr std::size_t lane_group = 16;

/// Calls `function` with a value of the type that the width stands for.
template <class Function>
auto with_type(Width width, Function function) {
  switch (width) {
    case Width::W32: return function(std::uint32_t{});
    case Width::W64: return function(std::uint64_t{});
    case Width::W128: return function(Uint128{});
    default: return function(Integer());
  }
}

template <class T>
T wrapped(const Integer& value) {
  if constexpr (std::is_same_v<T, Integer>) {
    return value;
  } else {
    return static_cast<T>(wrap128(value));
  }
}

struct Operand {
  void* data = nullptr;
  /// Lane i is at data[i & mask]. With mask 0, one group of equal lanes serves a whole block.
  std::size_t mask = 0;

  template <class T>
  T& lane(std::size_t i) const {
    return static_cast<T*>(data)[i & mask];
  }
};

/// The constants of an instruction, in the forms that its kernels use.
struct Immediates {
  Integer constant;
  Uint128 word = 0;
  /// A shift count, or for a division the shift that follows the multiplication by `magic`.
  unsigned shift = 0;
  std::uint64_t magic = 0;
  std::uint32_t mask = UINT32_MAX;
  std::vector<Integer> table;
  std::vector<std::uint64_t> word_table;
};

struct Instruction;

/// Computes the first `count` lanes, and may compute more up to a whole group. The result may be
/// the register of an operand of the same width.
using Kernel = void (*)(const Instruction& instruction, std::size_t count);

struct Instruction {
  Kernel kernel = nullptr;
  Operand result;
  /// As in Node. The index of Pick and Lookup has 32 bits; all others have the result's width.
  std::vector<Operand> operands;
  const Immediates* immediates = nullptr;
};

/// One lane at a time, for every operation. `from` is the width that Convert reads.
Kernel scalar_kernel(Op op, Width width, Width from);

/// What a node that is no leaf gives for these values of its operands.
Integer value_of(const Node& node, const std::vector<Integer>& operands);

/// For the best instruction set of this machine, or null if there is none for the operation.
Kernel vector_kernel(Op op, Width width, Width from);

}  // namespace hashproof::compile
