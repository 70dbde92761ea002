#pragma once

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "../results.hpp"

namespace hashproof::tables::detail {

/// Slots whose chains run through the table itself, with a map of those that are taken.
template <class Entry>
class LinkedSlots {
 public:
  struct Slot {
    std::optional<Entry> entry;
    std::size_t next = nowhere;
  };

  explicit LinkedSlots(std::size_t count)
      : slots_(count), taken_((count + 63) / 64), top_(taken_.size()), free_(count) {
    // The bits past the last slot count as taken.
    if (count % 64 != 0) taken_.back() = ~std::uint64_t{0} << (count % 64);
  }

  Slot& operator[](std::size_t slot) { return slots_[slot]; }
  const Slot& operator[](std::size_t slot) const { return slots_[slot]; }
  std::size_t size() const { return slots_.size(); }
  bool holds_key(std::size_t slot) const { return slot < slots_.size() && slots_[slot].entry; }
  const Entry* entry_at(std::size_t slot) const {
    return slots_[slot].entry ? &*slots_[slot].entry : nullptr;
  }
  bool is_free(std::size_t slot) const { return (taken_[slot / 64] >> (slot % 64) & 1) == 0; }
  std::size_t free() const { return free_; }

  Cell cell(std::size_t slot) const {
    return {.slot = slot,
            .position = slots_[slot].entry ? slot : nowhere,
            .deleted = !slots_[slot].entry && !is_free(slot),
            .next = slots_[slot].next};
  }

  /// Requires: free() > 0.
  std::size_t highest_free() {
    while (~taken_[top_ - 1] == 0) --top_;
    return (64 * top_) - 1 - static_cast<std::size_t>(std::countl_one(taken_[top_ - 1]));
  }

  /// Requires: is_free(slot).
  void take(std::size_t slot, Entry& entry) {
    slots_[slot].entry = std::move(entry);
    taken_[slot / 64] |= std::uint64_t{1} << (slot % 64);
    --free_;
  }

  void release(std::size_t slot) {
    slots_[slot] = {};
    taken_[slot / 64] &= ~(std::uint64_t{1} << (slot % 64));
    top_ = std::max(top_, (slot / 64) + 1);
    ++free_;
  }

  /// Checks I5, and that the taken slots without a key are as many as `tombstones`.
  std::optional<Violation> audit(std::size_t tombstones, Coverage& coverage) const {
    std::size_t free = 0;
    std::size_t keyless = 0;
    for (std::size_t slot = 0; slot < slots_.size(); ++slot) {
      const bool marked_free = is_free(slot);
      const bool has_key = slots_[slot].entry.has_value();
      // Without short cuts, since which slots are free is hard to predict.
      const int misuses = static_cast<int>(has_key) + static_cast<int>(slot / 64 >= top_) +
                          static_cast<int>(slots_[slot].next != nowhere);
      if (static_cast<int>(marked_free) * misuses != 0) {
        return broken(5, slot, "it is marked free, but is in use or would not be handed out");
      }
      free += static_cast<std::size_t>(marked_free);
      keyless += static_cast<std::size_t>(!has_key);
    }
    coverage.note(5, free < slots_.size());
    if (free != free_) return broken(5, nowhere, "the free slots are miscounted");
    if (keyless - free == tombstones) return std::nullopt;
    return broken(1, nowhere, "tombstones() is not the number of taken slots without a key");
  }

 private:
  std::vector<Slot> slots_;
  std::vector<std::uint64_t> taken_;
  /// No word from this one on has a free slot.
  std::size_t top_;
  std::size_t free_;
};

}  // namespace hashproof::tables::detail
