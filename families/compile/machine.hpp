#pragma once

#include <array>
#include <memory>
#include <vector>

#include "../blocks.hpp"
#include "schedule.hpp"

namespace hashproof::compile {

/// The registers for one schedule, which must outlive it.
class Machine {
 public:
  explicit Machine(const Schedule& schedule);

  /// For the schedule's inputs, which are filled before select().
  const Operand& lanes_of(std::size_t input_register) const { return registers_[input_register]; }

  void select(std::uint64_t first_function, std::size_t count);

  /// Codes as BlockEvaluator gives them, or null if a selected function has a fault at this key.
  const std::uint32_t* evaluate(std::uint64_t key);

 private:
  void run(unsigned stage, std::size_t count) const;
  void set_indices(std::size_t index_register, std::uint64_t first, std::size_t count);

  const Schedule* schedule_;
  std::vector<std::shared_ptr<void>> storage_;
  std::vector<Operand> registers_;
  std::array<std::vector<Instruction>, 4> stages_;
  std::vector<std::uint32_t> codes_;
  std::size_t count_ = 0;
};

}  // namespace hashproof::compile
