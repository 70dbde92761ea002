#pragma once

#include "table.hpp"

namespace hashproof::tables {

/// Key x sits in slot x. A key of m or more is absent, and inserting it answers Full.
/// `Index` numbers the keys. Requires: it gives no two keys the same number.
///
/// A search reads one slot, so I3 says that each key is in its own slot.
template <class Key, class Value, class Index = Identity>
class DirectTable : public Table<DirectTable<Key, Value, Index>, Key, Value, Index, NoRules> {
  using Base = Table<DirectTable, Key, Value, Index, NoRules>;

 public:
  explicit DirectTable(std::size_t slots, Index index = {}, NoRules rules = {})
      : Base(slots, std::move(index), rules), entries_(slots) {}

  template <class Visit = detail::Unwatched>
  Search search(const Key& key, Visit visit = {}) const {
    Search search = {.home = detail::code_of(this->hash_, key, this->slots_), .tests = 1};
    if (search.home >= this->slots_) return search;
    visit(search.home);
    search.ended_empty = !entries_[search.home];
    if (search.ended_empty) {
      search.vacancy = search.home;
    } else if (entries_[search.home]->key == key) {
      search.position = search.home;
    }
    return search;
  }

  std::size_t positions() const { return entries_.size(); }
  const Entry<Key, Value>* entry_at(std::size_t slot) const {
    return entries_[slot] ? &*entries_[slot] : nullptr;
  }
  /// For keys below m.
  std::size_t room() const { return this->slots_ - this->size_; }

  template <class Draw>
  void for_each_cell(Draw draw) const {
    for (std::size_t slot = 0; slot < entries_.size(); ++slot) {
      draw(Cell{.slot = slot, .position = entries_[slot] ? slot : nowhere});
    }
  }

 private:
  friend Base;
  friend struct detail::Saboteur;

  bool place(Entry<Key, Value>& entry, const Search& search) {
    if (search.vacancy == nowhere) return false;
    entries_[search.vacancy] = std::move(entry);
    return true;
  }
  void remove(const Search& search) { entries_[search.position].reset(); }

  std::optional<Violation> audit_layout(Coverage& coverage) const {
    coverage.note(3, this->size_ > 0);
    return std::nullopt;
  }

  std::vector<std::optional<Entry<Key, Value>>> entries_;
};

}  // namespace hashproof::tables
