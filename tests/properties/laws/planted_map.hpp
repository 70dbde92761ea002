#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <stdexcept>
#include <utility>
#include <vector>

namespace hashproof::testing {

enum class MapFault : std::uint8_t {
  None,
  ReusesTombstoneEarly,
  EraseCutsChain,
  TombstonesAreNoLoad,
  ShiftIgnoresWrap,
  SquaresMissSlots,
  StepIsZero,
  AbsentEraseCounts,
  ZeroCountsTwice,
  GrowthUsesOldSlot,
  RehashLeavesNoRoom,
  PassSkips,
  PassRepeats,
  ClearKeepsSize,
  SwapKeepsSize,
  SelfAssignmentClears,
  UnusedSourceIsIgnored,
  MoveKeepsSize,
  ComparesOnlyHashes,
  Thrashes,
  GrowsOnTombstones,
  MarksSlotBeforeCopy,
  LeaksMovedEntries,
};

/// It is chosen at run time, so that one instantiation serves all faults.
inline MapFault planted_fault = MapFault::None;

/// Open addressing as people write it, with the faults that they make.
template <class K, class V, class Hash = std::hash<K>>
class PlantedMap {
 public:
  using key_type = K;
  using mapped_type = V;
  using value_type = std::pair<const K, V>;

  struct Iterator {
    PlantedMap* map;
    std::size_t slot;

    value_type& operator*() const { return map->slots_[slot].entry; }
    Iterator& operator++() { return *this = map->first_from(slot + 1); }
    bool operator==(const Iterator& other) const = default;
  };

  PlantedMap() = default;
  PlantedMap(const PlantedMap& other) : PlantedMap() {
    for (const Slot& slot : other.slots_) {
      if (slot.state == State::Full) insert(slot.entry);
    }
  }
  PlantedMap(PlantedMap&& other) noexcept {
    swap(other);
    if (has(MapFault::MoveKeepsSize)) other.size_ = size_;
  }
  PlantedMap& operator=(const PlantedMap& other) {
    if (has(MapFault::SelfAssignmentClears)) clear();
    if (has(MapFault::UnusedSourceIsIgnored) && other.slots_.empty()) return *this;
    PlantedMap copy(other);
    swap(copy);
    return *this;
  }
  PlantedMap& operator=(PlantedMap&& other) noexcept {
    PlantedMap taken(std::move(other));
    swap(taken);
    return *this;
  }
  ~PlantedMap() { clear(); }

  void swap(PlantedMap& other) noexcept {
    slots_.swap(other.slots_);
    std::swap(used_, other.used_);
    if (!has(MapFault::SwapKeepsSize)) std::swap(size_, other.size_);
  }

  Iterator begin() { return first_from(0); }
  Iterator end() { return {this, slots_.size()}; }
  std::size_t size() const { return size_; }
  std::size_t capacity() const { return slots_.size(); }
  Iterator find(const K& key) { return {this, locate(key, false)}; }

  bool insert(const value_type& entry) {
    if (locate(entry.first, has(MapFault::ReusesTombstoneEarly)) < slots_.size()) {
      if (has(MapFault::ZeroCountsTwice) && entry.first == K()) ++size_;
      return false;
    }
    const std::size_t old_count = slots_.size();
    if (4 * ((has(MapFault::TombstonesAreNoLoad) ? size_ : used_) + 1) > 3 * old_count) grow();
    const bool is_stale = has(MapFault::GrowthUsesOldSlot) && old_count > 0;
    Slot& slot = free_slot(Hash()(entry.first), is_stale ? old_count : slots_.size());
    if (has(MapFault::MarksSlotBeforeCopy)) slot.state = State::Full;
    std::construct_at(&slot.entry, entry);
    slot.state = State::Full;
    ++size_;
    return true;
  }

  std::size_t erase(const K& key) {
    const Iterator found = find(key);
    if (found == end()) {
      if (has(MapFault::AbsentEraseCounts)) --size_;
      return 0;
    }
    erase(found);
    return 1;
  }

  Iterator erase(Iterator at) {
    std::destroy_at(&*at);
    --size_;
    const bool shifts =
        has(MapFault::ShiftIgnoresWrap) || has(MapFault::PassSkips) || has(MapFault::PassRepeats);
    const bool empties = shifts || has(MapFault::EraseCutsChain);
    slots_[at.slot].state = empties ? State::Empty : State::Tombstone;
    if (empties) --used_;
    if (shifts) shift_into(at.slot);
    return first_from(at.slot + (has(MapFault::PassSkips) ? 1 : 0));
  }

  void clear() {
    for (Slot& slot : slots_) {
      if (std::exchange(slot.state, State::Empty) == State::Full) std::destroy_at(&slot.entry);
    }
    used_ = 0;
    if (!has(MapFault::ClearKeepsSize)) size_ = 0;
  }

  void rehash(std::size_t least) {
    std::size_t count = has(MapFault::RehashLeavesNoRoom) ? 1 : 8;
    while (count < least || count < size_ * (has(MapFault::RehashLeavesNoRoom) ? 1 : 2)) count *= 2;
    rebuild(count);
  }

 private:
  enum class State : std::uint8_t { Empty, Full, Tombstone };

  struct Slot {
    Slot() {}   // NOLINT(modernize-use-equals-default): the union forbids it
    ~Slot() {}  // NOLINT(modernize-use-equals-default)

    State state = State::Empty;
    union {
      value_type entry;
    };
  };

  static bool has(MapFault fault) { return planted_fault == fault; }

  static std::size_t probe(std::size_t hash, std::size_t attempt, std::size_t count) {
    if (has(MapFault::SquaresMissSlots)) return (hash + (attempt * attempt)) % count;
    if (has(MapFault::StepIsZero)) return (hash + (attempt * (hash % 5 == 0 ? 0 : 1))) % count;
    return (hash + attempt) % count;
  }

  Iterator first_from(std::size_t slot) {
    while (slot < slots_.size() && slots_[slot].state != State::Full) ++slot;
    return {this, slot};
  }

  std::size_t locate(const K& key, bool stops_at_tombstone) const {
    const std::size_t hash = Hash()(key);
    for (std::size_t attempt = 0; !slots_.empty(); ++attempt) {
      const std::size_t at = probe(hash, attempt, slots_.size());
      const Slot& slot = slots_[at];
      if (slot.state == State::Empty) break;
      if (slot.state == State::Tombstone && stops_at_tombstone) break;
      if (slot.state != State::Full) continue;
      const K& held = slot.entry.first;
      if (has(MapFault::ComparesOnlyHashes) ? Hash()(held) == hash : held == key) return at;
    }
    return slots_.size();
  }

  Slot& free_slot(std::size_t hash, std::size_t count) {
    for (std::size_t attempt = 0; attempt < count; ++attempt) {
      Slot& slot = slots_[probe(hash, attempt, count)];
      if (slot.state == State::Empty) ++used_;
      if (slot.state != State::Full) return slot;
    }
    throw std::length_error("no free slot");
  }

  void grow() {
    const std::size_t count = slots_.size();
    bool doubles = has(MapFault::GrowsOnTombstones) || 2 * size_ >= count;
    if (has(MapFault::Thrashes)) doubles = 4 * (size_ + 1) > 3 * count;
    rebuild(count < 8 ? 8 : count * (doubles ? 2 : 1));
  }

  void rebuild(std::size_t count) {
    used_ = 0;
    for (Slot& old : std::exchange(slots_, std::vector<Slot>(count))) {
      if (old.state != State::Full) continue;
      Slot& slot = free_slot(Hash()(old.entry.first), count);
      std::construct_at(&slot.entry, std::move(old.entry));
      slot.state = State::Full;
      if (!has(MapFault::LeaksMovedEntries)) std::destroy_at(&old.entry);
    }
  }

  void shift_into(std::size_t hole) {
    const std::size_t count = slots_.size();
    for (std::size_t at = (hole + 1) % count; slots_[at].state == State::Full;
         at = (at + 1) % count) {
      const std::size_t home = Hash()(slots_[at].entry.first) % count;
      const bool moves = has(MapFault::ShiftIgnoresWrap)
                             ? home <= hole || home > at
                             : (at - home) % count >= (at - hole) % count;
      if (!moves) continue;
      std::construct_at(&slots_[hole].entry, std::move(slots_[at].entry));
      std::destroy_at(&slots_[at].entry);
      std::swap(slots_[hole].state, slots_[at].state);
      hole = at;
    }
  }

  std::vector<Slot> slots_;
  std::size_t size_ = 0;
  std::size_t used_ = 0;
};

}  // namespace hashproof::testing
