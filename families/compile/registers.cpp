#include "registers.hpp"

#include <map>

namespace hashproof::compile {

void share_registers(Schedule& schedule) {
  constexpr std::size_t for_ever = SIZE_MAX;
  const std::size_t count = schedule.registers.size();
  std::vector<unsigned> stage(count);
  std::vector<std::size_t> last_read(count);
  for (std::size_t at = 0; at < schedule.steps.size(); ++at) {
    const Schedule::Step& step = schedule.steps[at];
    stage[step.result] = step.stage;
    for (const std::size_t operand : step.operands) {
      // A later stage runs many times on what an earlier one left.
      last_read[operand] =
          std::max(last_read[operand], stage[operand] == step.stage ? at : for_ever);
    }
  }
  for (const std::size_t output : schedule.outputs) last_read[output] = for_ever;

  std::vector<Schedule::Register> shared;
  std::vector<std::size_t> renamed(count);
  const auto add = [&](std::size_t old) {
    renamed[old] = shared.size();
    shared.push_back(schedule.registers[old]);
  };
  for (std::size_t old = 0; old < count; ++old) {
    if (stage[old] == 0) add(old);
  }
  std::map<std::pair<unsigned, Width>, std::vector<std::size_t>> free;
  for (std::size_t at = 0; at < schedule.steps.size(); ++at) {
    Schedule::Step& step = schedule.steps[at];
    for (std::size_t& operand : step.operands) {
      if (last_read[operand] == at) {
        free[{step.stage, schedule.registers[operand].width}].push_back(renamed[operand]);
        last_read[operand] = for_ever;
      }
      operand = renamed[operand];
    }
    std::vector<std::size_t>& spare = free[{step.stage, schedule.registers[step.result].width}];
    if (spare.empty()) {
      add(step.result);
    } else {
      renamed[step.result] = spare.back();
      spare.pop_back();
    }
    step.result = renamed[step.result];
  }
  for (std::size_t& output : schedule.outputs) output = renamed[output];
  for (auto* input : {&schedule.key_index, &schedule.function_index}) {
    if (*input) *input = renamed[**input];
  }
  for (auto& [number, input] : schedule.inputs) input = renamed[input];
  schedule.registers = std::move(shared);
}

}  // namespace hashproof::compile
