#pragma once

#include <map>
#include <vector>

#include "instruction.hpp"
#include "lower.hpp"

namespace hashproof::compile {

/// A graph as instructions on numbered registers. Threads share it; each has its own Machine.
struct Schedule {
  struct Register {
    Width width = Width::W32;
    /// It has a lane per function of a block, rather than one group of equal lanes.
    bool is_block = false;
    /// What it holds from the start, if it is a constant.
    Integer initial = {};
  };
  struct Step {
    Op op = Op::Convert;
    /// by_key, by_function or both: what makes it run again.
    unsigned stage = 0;
    std::size_t result = 0;
    std::vector<std::size_t> operands = {};
    Immediates immediates = {};
    /// How many steps it stands for in the estimates, which must not change with the kernels.
    unsigned parts = 1;
  };

  std::vector<Register> registers;
  std::vector<Step> steps;
  /// Registers that the machine fills, if the formula uses them.
  std::optional<std::size_t> key_index;
  std::optional<std::size_t> function_index;
  /// The register of each Op::Input by its number. The caller fills them.
  std::map<std::size_t, std::size_t> inputs;
  /// As in Lowered, each of 32 bits.
  std::vector<std::size_t> outputs;
  bool can_fail = true;

  /// Estimates, as in Blocks.
  double value_cost = 0;
  double call_cost = 0;
  /// For each function that is selected.
  double function_cost = 0;
  std::size_t bytes = 0;
};

/// Throws Unsupported if the registers would take too much memory.
Schedule schedule(const Lowered& lowered);

}  // namespace hashproof::compile
