#pragma once

#include <concepts>

#include "probing.hpp"
#include "table.hpp"

namespace hashproof::tables {

/// Open addressing, with a policy from probing.hpp. A search gives up after m attempts, so it ends
/// in a full table too.
///
/// I3 says here that no empty slot precedes a key on its probe sequence.
///   I4: under Robin Hood, a key is at most one slot further from home than the key before it.
template <class Key, class Value, class Hash = std::hash<Key>, class Probe = LinearProbing>
class OpenTable : public Table<OpenTable<Key, Value, Hash, Probe>, Key, Value, Hash, Probe> {
  using Base = Table<OpenTable, Key, Value, Hash, Probe>;

 public:
  explicit OpenTable(std::size_t slots, Hash hash = Hash(), Probe probe = {})
      : Base(slots, std::move(hash), std::move(probe)), entries_(slots), deleted_(slots) {
    this->rules_.prepare(slots);
  }

  template <class Visit = detail::Unwatched>
  Search search(const Key& key, Visit visit = {}) const {
    auto walk = this->rules_.walk(this->hash_, key, this->slots_);
    Search search = {.home = walk.slot};
    for (std::size_t attempts = this->slots_;; walk.advance()) {
      const std::size_t slot = walk.slot;
      visit(slot);
      ++search.tests;
      if (!entries_[slot]) {
        search.ended_empty = deleted_[slot] == 0;
        const bool usable = search.ended_empty || this->rules_.reuse_tombstones;
        if (usable && search.vacancy == nowhere) search.vacancy = slot;
        if (search.ended_empty) return search;
      } else if (entries_[slot]->key == key) {
        search.position = slot;
        return search;
      } else if constexpr (is_robin_hood) {
        if (this->rules_.stop_early && distance(slot) + 1 < search.tests) return search;
      }
      if constexpr (requires { walk.is_spare(); }) {
        if (walk.is_spare()) continue;
      }
      if (--attempts == 0) return search;
    }
  }

  std::size_t positions() const { return this->slots_; }
  const Entry<Key, Value>* entry_at(std::size_t slot) const {
    return entries_[slot] ? &*entries_[slot] : nullptr;
  }
  std::size_t room() const {
    if (!this->rules_.covers(this->slots_)) return 0;
    return this->slots_ - this->size_ - (this->rules_.reuse_tombstones ? 0 : this->tombstones_);
  }

  template <class Draw>
  void for_each_cell(Draw draw) const {
    for (std::size_t slot = 0; slot < this->slots_; ++slot) {
      draw(Cell{slot, entries_[slot] ? slot : nowhere, deleted_[slot] != 0});
    }
  }

 private:
  friend Base;
  friend struct detail::Saboteur;

  static constexpr bool is_linear = std::derived_from<Probe, LinearProbing>;
  static constexpr bool is_robin_hood = std::derived_from<Probe, RobinHood>;

  std::size_t after(std::size_t slot) const { return slot + 1 == this->slots_ ? 0 : slot + 1; }
  std::size_t steps(std::size_t from, std::size_t to) const {
    return to >= from ? to - from : to + this->slots_ - from;
  }
  std::size_t distance(std::size_t slot) const {
    return steps(this->home(entries_[slot]->key), slot);
  }

  bool place(Entry<Key, Value>& entry, const Search& search) {
    std::size_t slot = search.vacancy;
    if constexpr (is_robin_hood) {
      if (this->size_ == this->slots_) return false;
      slot = displace(entry, search.home);
    }
    if (slot == nowhere) return false;
    entries_[slot] = std::move(entry);
    this->tombstones_ -= std::exchange(deleted_[slot], 0);
    return true;
  }

  /// Swaps `carried` with each richer key on the way to the empty slot that it returns.
  std::size_t displace(Entry<Key, Value>& carried, std::size_t slot) {
    for (std::size_t walked = 0; entries_[slot]; slot = after(slot), ++walked) {
      const std::size_t resident = distance(slot);
      if (resident < walked || (resident == walked && this->rules_.ties_swap)) {
        std::swap(carried, *entries_[slot]);
        walked = resident;
      }
    }
    return slot;
  }

  void remove(const Search& search) {
    entries_[search.position].reset();
    if constexpr (is_linear) {
      if (is_robin_hood || this->rules_.shift_back) return close_gap(search.position);
    }
    deleted_[search.position] = 1;
    ++this->tombstones_;
  }

  // The gap is an empty slot, so this ends even in a table that was full.
  void close_gap(std::size_t gap) {
    for (std::size_t slot = after(gap); entries_[slot]; slot = after(slot)) {
      if (distance(slot) >= steps(gap, slot)) {
        entries_[gap] = std::exchange(entries_[slot], std::nullopt);
        gap = slot;
      } else if (is_robin_hood) {
        return;
      }
    }
  }

  std::optional<Violation> audit_layout(Coverage& coverage) const {
    std::size_t tombstones = 0;
    for (const std::uint8_t mark : deleted_) tombstones += mark;
    if (tombstones != this->tombstones_) {
      return detail::broken(1, nowhere, "tombstones() is not the number of tombstones");
    }
    for (std::size_t slot = 0; is_robin_hood && slot < this->slots_; ++slot) {
      const std::size_t next = after(slot);
      if (!entries_[slot] || !entries_[next]) continue;
      const std::size_t further = distance(next);
      coverage.note(4, further > 0);
      if (further > distance(slot) + 1) {
        return detail::broken(4, next, "its key should have displaced the one before it");
      }
    }
    return std::nullopt;
  }

  std::vector<std::optional<Entry<Key, Value>>> entries_;
  std::vector<std::uint8_t> deleted_;
};

}  // namespace hashproof::tables
