#include "machine.hpp"

#include <algorithm>
#include <cstring>

#include "vetting.hpp"

namespace hashproof::compile {
namespace {

template <class T, std::size_t Lanes>
struct alignas(64) Storage {
  std::array<T, Lanes> lanes;
};

template <class T, std::size_t Lanes>
std::shared_ptr<void> allocate(const Integer& initial) {
  const auto storage = std::make_shared<Storage<T, Lanes>>();
  storage->lanes.fill(wrapped<T>(initial));
  return {storage, storage->lanes.data()};
}

}  // namespace

Machine::Machine(const Schedule& schedule)
    : schedule_(&schedule), codes_((schedule.outputs.size() - 1) * block_size) {
  for (const Schedule::Register& each : schedule.registers) {
    storage_.push_back(with_type(each.width, [&]<class T>(const T&) {
      return each.is_block ? allocate<T, block_size>(each.initial)
                           : allocate<T, lane_group>(each.initial);
    }));
    registers_.push_back({storage_.back().get(), each.is_block ? SIZE_MAX : 0});
  }
  for (const Schedule::Step& step : schedule.steps) {
    const Width width = schedule.registers[step.result].width;
    const Width from = step.op == Op::Convert ? schedule.registers[step.operands[0]].width : width;
    const Kernel kernel = step.stage == by_key
                              ? scalar_kernel(step.op, width, from)
                              : vetted(vector_kernel(step.op, width, from), step.op, width, from);
    Instruction instruction = {kernel, registers_[step.result], {}, &step.immediates};
    for (const std::size_t operand : step.operands)
      instruction.operands.push_back(registers_[operand]);
    stages_[step.stage].push_back(std::move(instruction));
  }
}

void Machine::run(unsigned stage, std::size_t count) const {
  for (const Instruction& instruction : stages_[stage]) instruction.kernel(instruction, count);
}

void Machine::set_indices(std::size_t index_register, std::uint64_t first, std::size_t count) {
  const auto fill = [&]<class T>(T* lanes) {
    for (std::size_t i = 0; i < count; ++i) lanes[i] = static_cast<T>(first + i);
  };
  void* const data = registers_[index_register].data;
  if (schedule_->registers[index_register].width == Width::W32) {
    fill(static_cast<std::uint32_t*>(data));
  } else {
    fill(static_cast<std::uint64_t*>(data));
  }
}

// Lanes past the count hold rubbish. Only vector kernels touch them, and those cannot trap.
void Machine::select(std::uint64_t first_function, std::size_t count) {
  count_ = count;
  if (schedule_->function_index) set_indices(*schedule_->function_index, first_function, count);
  run(by_function, count);
}

const std::uint32_t* Machine::evaluate(std::uint64_t key) {
  if (schedule_->key_index) set_indices(*schedule_->key_index, key, 1);
  run(by_key, 1);
  run(by_key | by_function, count_);

  const std::vector<std::size_t>& outputs = schedule_->outputs;
  if (schedule_->can_fail) {
    const Operand fault = registers_[outputs.back()];
    const auto* flags = static_cast<const std::uint32_t*>(fault.data);
    const std::size_t count = fault.mask == 0 ? 1 : count_;
    if (std::memchr(flags, 1, count * sizeof(std::uint32_t)) != nullptr) return nullptr;
  }
  const std::size_t limbs = outputs.size() - 1;
  for (std::size_t limb = 0; limb < limbs; ++limb) {
    const Operand output = registers_[outputs[limb]];
    const auto* lanes = static_cast<const std::uint32_t*>(output.data);
    if (output.mask == 0) {
      std::fill_n(&codes_[limb * block_size], count_, lanes[0]);
    } else if (limbs > 1) {
      std::copy_n(lanes, count_, &codes_[limb * block_size]);
    } else {
      return lanes;
    }
  }
  return codes_.data();
}

}  // namespace hashproof::compile
