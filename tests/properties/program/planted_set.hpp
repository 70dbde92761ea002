#pragma once

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "../../../properties/of_tables/program/dialogue.hpp"

namespace hashproof::testing {

enum class SetFault : std::uint8_t {
  None,
  EraseCutsChain,
  TombstoneHidesKey,
  ShiftIgnoresWrap,
  TombstonesAreNoLoad,
  GrowthUsesOldSlot,
  AbsentEraseCounts,
};

struct SetDesign {
  SetFault fault = SetFault::None;
  std::size_t slots = 8;
  /// The hash is the bits of key * factor from `shift` up.
  std::uint64_t factor = 1;
  int shift = 0;
};

/// Linear probing, as a student would write it. It stands in for a program, without the processes.
class PlantedSet {
 public:
  explicit PlantedSet(const SetDesign& design) : design_(design), slots_(design.slots, empty) {}

  program::Outcome answer(const steps::Steps& steps) {
    const std::vector<std::uint64_t> right = steps::right_answers(steps);
    for (std::size_t i = 0; i < steps.size(); ++i) {
      const std::uint64_t given = answer(steps[i]);
      if (!hangs_ && given == right[i]) continue;
      return {program::Fault{hangs_ ? program::Cause::Hang : program::Cause::WrongAnswer, i, ":"}};
    }
    return {};
  }

 private:
  static constexpr std::uint64_t empty = UINT64_MAX;
  static constexpr std::uint64_t tombstone = UINT64_MAX - 1;

  bool has(SetFault fault) const { return design_.fault == fault; }
  std::size_t next(std::size_t slot) const { return (slot + 1) % slots_.size(); }
  std::size_t home(std::uint64_t key) const {
    return (key * design_.factor >> design_.shift) % slots_.size();
  }

  std::size_t locate(std::uint64_t key, bool stops_at_tombstone = false) {
    std::size_t slot = home(key);
    for (std::size_t probes = 0; probes < slots_.size(); ++probes, slot = next(slot)) {
      const std::uint64_t held = slots_[slot];
      if (held == key || held == empty || (held == tombstone && stops_at_tombstone)) return slot;
    }
    hangs_ = true;
    return slot;
  }

  void place(std::uint64_t key, std::size_t slot) {
    while (slots_[slot] < tombstone) slot = next(slot);
    used_ += slots_[slot] == empty ? 1 : 0;
    slots_[slot] = key;
  }

  bool insert(std::uint64_t key) {
    if (slots_[locate(key, has(SetFault::TombstoneHidesKey))] == key) return false;
    const std::size_t old_home = home(key);
    if (4 * ((has(SetFault::TombstonesAreNoLoad) ? size_ : used_) + 1) > 3 * slots_.size()) {
      const std::size_t count = slots_.size() * (2 * size_ >= slots_.size() ? 2 : 1);
      used_ = 0;
      for (const std::uint64_t held : std::exchange(slots_, std::vector(count, empty))) {
        if (held < tombstone) place(held, home(held));
      }
    }
    place(key, has(SetFault::GrowthUsesOldSlot) ? old_home : home(key));
    ++size_;
    return true;
  }

  bool erase(std::uint64_t key) {
    std::size_t hole = locate(key);
    const bool is_stored = slots_[hole] == key;
    if (is_stored || has(SetFault::AbsentEraseCounts)) --size_;
    if (!is_stored) return false;
    slots_[hole] = tombstone;
    if (!has(SetFault::EraseCutsChain) && !has(SetFault::ShiftIgnoresWrap)) return true;
    for (std::size_t at = next(hole); has(SetFault::ShiftIgnoresWrap) && slots_[at] < tombstone;
         at = next(at)) {
      if (home(slots_[at]) > hole && home(slots_[at]) <= at) continue;
      std::swap(slots_[hole], slots_[at]);
      hole = at;
    }
    slots_[hole] = empty;
    --used_;
    return true;
  }

  std::uint64_t answer(const steps::Step& step) {
    switch (step.verb) {
      case steps::Verb::Insert: return insert(step.argument) ? 1 : 0;
      case steps::Verb::Erase: return erase(step.argument) ? 1 : 0;
      case steps::Verb::Find: return slots_[locate(step.argument)] == step.argument ? 1 : 0;
      default: break;
    }
    return size_;
  }

  SetDesign design_;
  std::vector<std::uint64_t> slots_;
  std::size_t size_ = 0;
  std::size_t used_ = 0;
  bool hangs_ = false;
};

}  // namespace hashproof::testing
