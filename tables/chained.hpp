#pragma once

#include <concepts>

#include "detail/node_pool.hpp"
#include "table.hpp"

namespace hashproof::tables {

/// Where a chain takes a new key. Sorted needs keys with <.
enum class ChainOrder : std::uint8_t { Tail, Head, Sorted };

/// A list for each slot.
///   I4: the chains end, and together they hold every key once.
///   I5: a sorted chain ascends.
template <class Key, class Value, class Hash = std::hash<Key>>
class ChainedTable : public Table<ChainedTable<Key, Value, Hash>, Key, Value, Hash, ChainOrder> {
  using Base = Table<ChainedTable, Key, Value, Hash, ChainOrder>;

 public:
  explicit ChainedTable(std::size_t slots, Hash hash = Hash(), ChainOrder order = ChainOrder::Tail)
      : Base(slots, std::move(hash), order), heads_(slots, nowhere) {
    detail::require(order != ChainOrder::Sorted || std::totally_ordered<Key>,
                    "sorted chains need keys that have an order");
  }

  template <class Visit = detail::Unwatched>
  Search search(const Key& key, Visit visit = {}) const {
    Search search = {.home = this->home(key)};
    detail::search_chain(nodes_, heads_[search.home], key, search, visit,
                         [&](const Key& stored) { return sorts_before(key, stored); });
    return search;
  }

  std::size_t positions() const { return nodes_.size(); }
  const Entry<Key, Value>* entry_at(std::size_t node) const {
    return nodes_[node].entry ? &*nodes_[node].entry : nullptr;
  }
  std::size_t room() const { return unlimited; }

  template <class Draw>
  void for_each_cell(Draw draw) const {
    for (std::size_t slot = 0; slot < heads_.size(); ++slot) {
      if (heads_[slot] == nowhere) draw(Cell{.slot = slot});
      for (std::size_t at = heads_[slot]; at != nowhere; at = nodes_[at].next) {
        draw(Cell{.slot = slot, .position = at});
      }
    }
  }

 private:
  friend Base;
  friend struct detail::Saboteur;

  struct Node {
    std::optional<Entry<Key, Value>> entry;
    std::size_t next = nowhere;
  };

  bool sorts_before(const Key& a, const Key& b) const {
    if constexpr (std::totally_ordered<Key>) {
      return this->rules_ == ChainOrder::Sorted && a < b;
    } else {
      return false;
    }
  }

  std::size_t& link_after(std::size_t previous, std::size_t home) {
    return previous == nowhere ? heads_[home] : nodes_[previous].next;
  }

  bool place(Entry<Key, Value>& entry, const Search& search) {
    const std::size_t node = nodes_.acquire(entry);
    const std::size_t previous = this->rules_ == ChainOrder::Head ? nowhere : search.previous;
    nodes_[node].next = std::exchange(link_after(previous, search.home), node);
    return true;
  }

  void remove(const Search& search) {
    link_after(search.previous, search.home) = nodes_[search.position].next;
    nodes_.release(search.position);
  }

  std::size_t slot_of(std::size_t node) const { return this->home(nodes_[node].entry->key); }

  std::optional<Violation> audit_layout(Coverage& coverage) const {
    std::size_t unseen = nodes_.keys();
    const auto home_of = [this](const Key& key) { return this->home(key); };
    for (std::size_t slot = 0; slot < heads_.size(); ++slot) {
      std::size_t at = heads_[slot];
      if (at == nowhere) continue;
      if (auto violation = detail::audit_chain(nodes_, at, slot, unseen, home_of)) return violation;
      coverage.note(4, nodes_[at].next != nowhere);
      if (this->rules_ != ChainOrder::Sorted) continue;
      for (; nodes_[at].next != nowhere; at = nodes_[at].next) {
        coverage.note(5, true);
        if (sorts_before(nodes_[nodes_[at].next].entry->key, nodes_[at].entry->key)) {
          return detail::broken(5, slot, "its chain does not ascend");
        }
      }
    }
    if (unseen == 0) return std::nullopt;
    return detail::broken(4, nowhere, "a key is on no chain");
  }

  std::vector<std::size_t> heads_;
  detail::NodePool<Node> nodes_;
};

}  // namespace hashproof::tables
