#pragma once

#include "detail/linked_slots.hpp"
#include "table.hpp"

namespace hashproof::tables {

/// Where a colliding key is linked in.
enum class Link : std::uint8_t {
  Late,    // at the end of the walk from its home: LISCH, and LICH with a cellar
  Early,   // right after its home: EISCH, and EICH with a cellar
  Varied,  // after the last cellar slot on that walk, or else after its home: VICH
};

struct CoalescedRules {
  Link link = Link::Late;
  /// Slots above the m that the hash addresses.
  std::size_t cellar = 0;
};

/// Chains inside the table that may merge. A colliding key takes the highest free slot. An erased
/// key leaves a linked tombstone, and an insert takes the first one on its own walk.
///   I4: links lead to taken slots, no two to the same, and never in a circle.
///   I5: the slots marked free are exactly the unused ones.
///   I6: no link leads below the cellar while the cellar has a free slot.
template <class Key, class Value, class Hash = std::hash<Key>>
class CoalescedTable
    : public Table<CoalescedTable<Key, Value, Hash>, Key, Value, Hash, CoalescedRules> {
  using Base = Table<CoalescedTable, Key, Value, Hash, CoalescedRules>;

 public:
  explicit CoalescedTable(std::size_t slots, Hash hash = Hash(), CoalescedRules rules = {})
      : Base(slots, std::move(hash), rules), cells_(slots + rules.cellar) {}

  template <class Visit = detail::Unwatched>
  Search search(const Key& key, Visit visit = {}) const {
    Search search = {.home = this->home(key)};
    search.previous = search.home;
    if (cells_.is_free(search.home)) {
      visit(search.home);
      search.tests = 1;
      search.ended_empty = true;
      return search;
    }
    const Link link = this->rules_.link;
    for (std::size_t at = search.home; at != nowhere; at = cells_[at].next) {
      visit(at);
      ++search.tests;
      if (!cells_[at].entry) {
        if (search.vacancy == nowhere) search.vacancy = at;
      } else if (cells_[at].entry->key == key) {
        search.position = at;
        break;
      }
      if (link == Link::Late || (link == Link::Varied && at >= this->slots_)) search.previous = at;
    }
    return search;
  }

  std::size_t positions() const { return cells_.size(); }
  const Entry<Key, Value>* entry_at(std::size_t slot) const { return cells_.entry_at(slot); }
  std::size_t room() const { return cells_.free(); }

  template <class Draw>
  void for_each_cell(Draw draw) const {
    for (std::size_t slot = 0; slot < cells_.size(); ++slot) draw(cells_.cell(slot));
  }

 private:
  friend Base;
  friend struct detail::Saboteur;

  bool place(Entry<Key, Value>& entry, const Search& search) {
    if (search.ended_empty) {
      cells_.take(search.home, entry);
    } else if (search.vacancy != nowhere) {
      cells_[search.vacancy].entry = std::move(entry);
      --this->tombstones_;
    } else if (cells_.free() > 0) {
      const std::size_t slot = cells_.highest_free();
      cells_.take(slot, entry);
      cells_[slot].next = std::exchange(cells_[search.previous].next, slot);
    } else {
      return false;
    }
    return true;
  }

  void remove(const Search& search) {
    cells_[search.position].entry.reset();
    ++this->tombstones_;
  }

  std::optional<Violation> audit_layout(Coverage& coverage) const {
    if (auto violation = cells_.audit(this->tombstones_, coverage)) return violation;
    bool cellar_has_room = false;
    for (std::size_t slot = this->slots_; slot < cells_.size(); ++slot) {
      cellar_has_room = cellar_has_room || cells_.is_free(slot);
    }
    std::vector<char> is_target(cells_.size());
    std::size_t links = 0;
    for (std::size_t slot = 0; slot < cells_.size(); ++slot) {
      const std::size_t next = cells_[slot].next;
      if (next == nowhere) continue;
      if (next >= cells_.size() || cells_.is_free(next) || std::exchange(is_target[next], 1) != 0) {
        return detail::broken(4, slot, "its link leads to a free slot, or where another does");
      }
      if (cellar_has_room && next < this->slots_) {
        return detail::broken(6, next, "it took a colliding key although the cellar has room");
      }
      ++links;
    }
    coverage.note(4, links > 0);
    coverage.note(6, links > 0 && cellar_has_room);
    // No two links meet, so those that no walk from a head follows lie on a circle.
    for (std::size_t head = 0; head < cells_.size(); ++head) {
      if (is_target[head] != 0) continue;
      for (std::size_t at = cells_[head].next; at != nowhere; at = cells_[at].next) --links;
    }
    if (links == 0) return std::nullopt;
    return detail::broken(4, nowhere, "some links go in a circle");
  }

  detail::LinkedSlots<Entry<Key, Value>> cells_;
};

}  // namespace hashproof::tables
