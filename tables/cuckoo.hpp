#pragma once

#include "table.hpp"

namespace hashproof::tables {

struct CuckooRules {
  /// Whether the second hash addresses m further slots, which come after the first m.
  bool two_tables = false;
  /// After this many evictions an insert undoes them and answers Full. 2m unless given.
  std::optional<std::size_t> most_evictions = std::nullopt;
  /// Whether a new key takes its second slot when only that is free, rather than evict.
  bool tries_both = false;
};

/// A new key goes to the slot of its first hash, and each evicted key to its other slot.
///
/// A search reads both, so I3 says that each key is in one of its two slots.
template <class Key, class Value, class Hash = std::hash<Key>>
class CuckooTable : public Table<CuckooTable<Key, Value, Hash>, Key, Value, Hash, CuckooRules> {
  using Base = Table<CuckooTable, Key, Value, Hash, CuckooRules>;

 public:
  explicit CuckooTable(std::size_t slots, Hash hash = Hash(), CuckooRules rules = {})
      : Base(slots, std::move(hash), rules), entries_(rules.two_tables ? 2 * slots : slots) {}

  template <class Visit = detail::Unwatched>
  Search search(const Key& key, Visit visit = {}) const {
    Search search = {.home = this->home(key)};
    const auto test = [&](std::size_t slot) {
      visit(slot);
      ++search.tests;
      search.ended_empty = !entries_[slot];
      if (entries_[slot] && entries_[slot]->key == key) search.position = slot;
    };
    test(search.home);
    if (!search.found()) test(second_slot(key));
    return search;
  }

  std::size_t positions() const { return entries_.size(); }
  const Entry<Key, Value>* entry_at(std::size_t slot) const {
    return entries_[slot] ? &*entries_[slot] : nullptr;
  }
  std::size_t room() const { return this->size_ == 0 ? 1 : 0; }

  template <class Draw>
  void for_each_cell(Draw draw) const {
    for (std::size_t slot = 0; slot < entries_.size(); ++slot) {
      draw(Cell{.slot = slot, .position = entries_[slot] ? slot : nowhere});
    }
  }

 private:
  friend Base;
  friend struct detail::Saboteur;

  std::size_t second_slot(const Key& key) const {
    const std::size_t m = this->slots_;
    return detail::reduce(detail::second_code_of(this->hash_, key, m), m) +
           (this->rules_.two_tables ? m : 0);
  }

  std::size_t other_slot(const Key& key, std::size_t slot) const {
    const std::size_t first = this->home(key);
    return slot == first ? second_slot(key) : first;
  }

  bool place(Entry<Key, Value>& carried, const Search& search) {
    const std::size_t most = this->rules_.most_evictions.value_or(2 * this->slots_);
    std::size_t slot = search.home;
    if (this->rules_.tries_both && entries_[slot] && search.ended_empty)
      slot = second_slot(carried.key);
    std::size_t evictions = 0;
    for (; entries_[slot] && evictions < most; ++evictions) {
      std::swap(carried, *entries_[slot]);
      slot = other_slot(carried.key, slot);
    }
    if (!entries_[slot]) {
      entries_[slot] = std::move(carried);
      return true;
    }
    // The carried key came from its other slot, so the way back needs no record.
    for (; evictions > 0; --evictions) {
      slot = other_slot(carried.key, slot);
      std::swap(carried, *entries_[slot]);
    }
    return false;
  }

  void remove(const Search& search) { entries_[search.position].reset(); }
  std::optional<Violation> audit_layout(Coverage& /*coverage*/) const { return std::nullopt; }

  std::vector<std::optional<Entry<Key, Value>>> entries_;
};

}  // namespace hashproof::tables
