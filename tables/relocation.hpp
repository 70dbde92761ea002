#pragma once

#include "detail/linked_slots.hpp"
#include "detail/node_pool.hpp"
#include "table.hpp"

namespace hashproof::tables {

/// Doubly linked chains inside the table. Chain h starts in slot h, and a stranger there is moved
/// to the highest free slot.
///   I4: the chains end and hold every key once, and PREV mirrors NEXT.
///   I5: the slots marked free are exactly the unused ones.
template <class Key, class Value, class Hash = std::hash<Key>>
class RelocationTable : public Table<RelocationTable<Key, Value, Hash>, Key, Value, Hash, NoRules> {
  using Base = Table<RelocationTable, Key, Value, Hash, NoRules>;

 public:
  explicit RelocationTable(std::size_t slots, Hash hash = Hash(), NoRules rules = {})
      : Base(slots, std::move(hash), rules), cells_(slots), previous_(slots, nowhere) {}

  template <class Visit = detail::Unwatched>
  Search search(const Key& key, Visit visit = {}) const {
    Search search = {.home = this->home(key)};
    const std::size_t first = first_of(search.home);
    if (first == nowhere) visit(search.home);
    detail::search_chain(cells_, first, key, search, visit);
    return search;
  }

  std::size_t positions() const { return cells_.size(); }
  const Entry<Key, Value>* entry_at(std::size_t slot) const { return cells_.entry_at(slot); }
  std::size_t room() const { return cells_.free(); }

  template <class Draw>
  void for_each_cell(Draw draw) const {
    for (std::size_t slot = 0; slot < cells_.size(); ++slot) {
      Cell cell = cells_.cell(slot);
      cell.previous = previous_[slot];
      draw(cell);
    }
  }

 private:
  friend Base;
  friend struct detail::Saboteur;

  std::size_t first_of(std::size_t home) const {
    return cells_[home].entry && previous_[home] == nowhere ? home : nowhere;
  }

  void link(std::size_t from, std::size_t to) {
    if (from != nowhere) cells_[from].next = to;
    if (to != nowhere) previous_[to] = from;
  }

  void release(std::size_t slot) {
    cells_.release(slot);
    previous_[slot] = nowhere;
  }

  bool place(Entry<Key, Value>& entry, const Search& search) {
    if (cells_.free() == 0) return false;
    if (search.previous != nowhere) {
      const std::size_t slot = cells_.highest_free();
      cells_.take(slot, entry);
      link(search.previous, slot);
      return true;
    }
    if (cells_[search.home].entry) {
      const std::size_t refuge = cells_.highest_free();
      cells_.take(refuge, *cells_[search.home].entry);
      link(previous_[search.home], refuge);
      link(refuge, cells_[search.home].next);
      release(search.home);
    }
    cells_.take(search.home, entry);
    return true;
  }

  void remove(const Search& search) {
    std::size_t slot = search.position;
    if (slot == search.home && cells_[slot].next != nowhere) {
      slot = cells_[slot].next;
      cells_[search.home].entry = std::move(cells_[slot].entry);
    }
    link(previous_[slot], cells_[slot].next);
    release(slot);
  }

  std::optional<Violation> audit_layout(Coverage& coverage) const {
    if (auto violation = cells_.audit(0, coverage)) return violation;
    std::size_t unseen = cells_.size() - cells_.free();
    const auto home_of = [this](const Key& key) { return this->home(key); };
    for (std::size_t slot = 0; slot < cells_.size(); ++slot) {
      if (previous_[slot] != nowhere &&
          (!cells_.holds_key(previous_[slot]) || cells_[previous_[slot]].next != slot)) {
        return detail::broken(4, slot, "its PREV does not mirror a NEXT");
      }
      if (!cells_[slot].entry) continue;
      const std::size_t next = cells_[slot].next;
      coverage.note(4, next != nowhere);
      if (next != nowhere && (!cells_.holds_key(next) || previous_[next] != slot)) {
        return detail::broken(4, slot, "no PREV mirrors its NEXT");
      }
      auto violation = detail::audit_chain(cells_, first_of(slot), slot, unseen, home_of);
      if (violation) return violation;
    }
    if (unseen == 0) return std::nullopt;
    return detail::broken(4, nowhere, "a key is on no chain");
  }

  detail::LinkedSlots<Entry<Key, Value>> cells_;
  std::vector<std::size_t> previous_;
};

}  // namespace hashproof::tables
