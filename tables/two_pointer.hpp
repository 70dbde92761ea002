#pragma once

#include "detail/linked_slots.hpp"
#include "detail/node_pool.hpp"
#include "table.hpp"

namespace hashproof::tables {

/// Chains inside the table whose keys never move. BEGIN[h] names the head of chain h, and following
/// it to another slot costs a test.
///   I4: the chains end, and together they hold every key once.
///   I5: the slots marked free are exactly the unused ones.
template <class Key, class Value, class Hash = std::hash<Key>>
class TwoPointerTable : public Table<TwoPointerTable<Key, Value, Hash>, Key, Value, Hash, NoRules> {
  using Base = Table<TwoPointerTable, Key, Value, Hash, NoRules>;

 public:
  explicit TwoPointerTable(std::size_t slots, Hash hash = Hash(), NoRules rules = {})
      : Base(slots, std::move(hash), rules), cells_(slots), begin_(slots, nowhere) {}

  template <class Visit = detail::Unwatched>
  Search search(const Key& key, Visit visit = {}) const {
    Search search = {.home = this->home(key)};
    if (begin_[search.home] != search.home) {
      visit(search.home);
      search.tests = 1;
    }
    detail::search_chain(cells_, begin_[search.home], key, search, visit);
    return search;
  }

  std::size_t positions() const { return cells_.size(); }
  const Entry<Key, Value>* entry_at(std::size_t slot) const { return cells_.entry_at(slot); }
  std::size_t room() const { return cells_.free(); }

  template <class Draw>
  void for_each_cell(Draw draw) const {
    for (std::size_t slot = 0; slot < cells_.size(); ++slot) {
      Cell cell = cells_.cell(slot);
      cell.begin = begin_[slot];
      draw(cell);
    }
  }

 private:
  friend Base;
  friend struct detail::Saboteur;

  std::size_t& link_to(const Search& search) {
    return search.previous == nowhere ? begin_[search.home] : cells_[search.previous].next;
  }

  bool place(Entry<Key, Value>& entry, const Search& search) {
    if (cells_.free() == 0) return false;
    const bool starts_at_home = search.previous == nowhere && cells_.is_free(search.home);
    const std::size_t slot = starts_at_home ? search.home : cells_.highest_free();
    cells_.take(slot, entry);
    link_to(search) = slot;
    return true;
  }

  void remove(const Search& search) {
    link_to(search) = cells_[search.position].next;
    cells_.release(search.position);
  }

  std::optional<Violation> audit_layout(Coverage& coverage) const {
    if (auto violation = cells_.audit(0, coverage)) return violation;
    std::size_t unseen = cells_.size() - cells_.free();
    const auto home_of = [this](const Key& key) { return this->home(key); };
    for (std::size_t slot = 0; slot < cells_.size(); ++slot) {
      coverage.note(4, cells_[slot].next != nowhere);
      auto violation = detail::audit_chain(cells_, begin_[slot], slot, unseen, home_of);
      if (violation) return violation;
    }
    if (unseen == 0) return std::nullopt;
    return detail::broken(4, nowhere, "a key is on no chain");
  }

  detail::LinkedSlots<Entry<Key, Value>> cells_;
  std::vector<std::size_t> begin_;
};

}  // namespace hashproof::tables
