#pragma once

#include <bit>
#include <concepts>

#include "detail/avl.hpp"
#include "detail/node_pool.hpp"
#include "table.hpp"

namespace hashproof::tables {

struct TreeRules {
  /// A list becomes a tree when it gets this many keys, if the table has `least_slots`.
  /// A smaller table doubles instead.
  std::size_t tree_at = 9;
  std::size_t least_slots = 64;
  /// A tree becomes a list again when it is down to this many keys.
  std::size_t list_at = 6;
};

/// A model of Java's HashMap. m is a power of two, and the slot is (h xor h >> 16) & (m - 1) for
/// the low 32 bits h of the hash. Its trees are AVL trees where Java's are red-black.
///   I4: the bins end, and together they hold every key once.
///   I5: a tree is ordered by hash, then by key.
///   I6: the heights of a node's subtrees differ by at most 1.
///   I7: a bin is a list or a tree as its number of keys demands.
template <std::totally_ordered Key, class Value, class Hash = std::hash<Key>>
class TreeifiedTable : public Table<TreeifiedTable<Key, Value, Hash>, Key, Value, Hash, TreeRules> {
  using Base = Table<TreeifiedTable, Key, Value, Hash, TreeRules>;

 public:
  explicit TreeifiedTable(std::size_t slots, Hash hash = Hash(), TreeRules rules = {})
      : Base(slots, std::move(hash), rules), bins_(slots) {
    detail::require(std::has_single_bit(slots), "a treeified table needs a power of two of slots");
    detail::require(rules.list_at < rules.tree_at, "list_at must be less than tree_at");
  }

  template <class Visit = detail::Unwatched>
  Search search(const Key& key, Visit visit = {}) const {
    const std::uint32_t code = spread(key);
    Search search = {.home = code & (this->slots_ - 1)};
    const Bin& bin = bins_[search.home];
    if (!bin.is_tree) {
      detail::search_chain(nodes_, bin.first, key, search, visit);
      return search;
    }
    for (std::size_t at = bin.first; at != nowhere && !search.found();) {
      visit(at);
      ++search.tests;
      const Node& node = nodes_[at];
      if (node.entry->key == key) search.position = at;
      at = node.sorts_after(code, key) ? node.left : node.next;
    }
    return search;
  }

  std::size_t positions() const { return nodes_.size(); }
  const Entry<Key, Value>* entry_at(std::size_t node) const {
    return nodes_[node].entry ? &*nodes_[node].entry : nullptr;
  }
  std::size_t room() const { return unlimited; }

  /// A tree comes root first, then its left subtree, then its right.
  template <class Draw>
  void for_each_cell(Draw draw) const {
    for (std::size_t slot = 0; slot < bins_.size(); ++slot) {
      if (bins_[slot].first == nowhere) draw(Cell{.slot = slot});
      draw_from(bins_[slot].first, slot, bins_[slot].is_tree ? 1 : 0, draw);
    }
  }

 private:
  friend Base;
  friend struct detail::Saboteur;

  struct Node {
    std::optional<Entry<Key, Value>> entry;
    std::size_t next = nowhere;
    std::size_t left = nowhere;
    std::uint32_t code = 0;
    int height = 0;

    bool sorts_after(std::uint32_t other_code, const Key& key) const {
      return other_code != code ? other_code < code : key < entry->key;
    }
    bool sorts_before(const Node& other) const { return other.sorts_after(code, entry->key); }
  };

  struct Bin {
    std::size_t first = nowhere;
    std::size_t keys = 0;
    bool is_tree = false;
    /// It was long when the table doubled, so only its next key makes it a tree.
    bool is_overdue = false;
  };

  std::uint32_t spread(const Key& key) const {
    const auto code = static_cast<std::uint32_t>(detail::code_of(this->hash_, key, this->slots_));
    return code ^ (code >> 16);
  }
  std::size_t home(const Key& key) const { return spread(key) & (this->slots_ - 1); }
  std::size_t slot_of(std::size_t node) const { return home(nodes_[node].entry->key); }
  bool allows_trees() const { return this->slots_ >= this->rules_.least_slots; }

  template <class Draw>
  void draw_from(std::size_t at, std::size_t slot, std::size_t depth, Draw& draw) const {
    for (; at != nowhere; at = nodes_[at].next) {
      draw(Cell{.slot = slot, .position = at, .depth = depth});
      if (depth > 0) draw_from(nodes_[at].left, slot, ++depth, draw);
    }
  }

  bool place(Entry<Key, Value>& entry, const Search& search) {
    const std::uint32_t code = spread(entry.key);
    const std::size_t node = nodes_.acquire(entry);
    nodes_[node].code = code;
    Bin& bin = bins_[search.home];
    ++bin.keys;
    detail::Avl trees(nodes_);
    if (bin.is_tree) {
      bin.first = trees.insert(bin.first, node);
    } else {
      (search.previous == nowhere ? bin.first : nodes_[search.previous].next) = node;
    }
    last_list_is_long_ = !bin.is_tree && bin.keys >= this->rules_.tree_at;
    if (last_list_is_long_ && allows_trees()) {
      bin.is_tree = true;
      bin.is_overdue = false;
      for (std::size_t at = std::exchange(bin.first, nowhere); at != nowhere;) {
        const std::size_t taken = std::exchange(at, nodes_[at].next);
        bin.first = trees.insert(bin.first, taken);
      }
    }
    return true;
  }

  void after_insert() {
    if (last_list_is_long_ && !allows_trees()) double_slots();
  }
  [[gnu::noinline]] void double_slots() {
    TreeifiedTable fresh = this->emptied(2 * this->slots_);
    fresh.rules_.least_slots = unlimited;
    detail::hand_over(this->in_slot_order(), fresh);
    fresh.rules_ = this->rules_;
    for (Bin& bin : fresh.bins_) bin.is_overdue = bin.keys >= this->rules_.tree_at;
    *this = std::move(fresh);
  }

  void remove(const Search& search) {
    Bin& bin = bins_[search.home];
    --bin.keys;
    if (bin.is_tree) {
      detail::Avl trees(nodes_);
      bin.first = trees.erase(bin.first, search.position);
      bin.is_tree = bin.keys > this->rules_.list_at;
      if (!bin.is_tree) bin.first = trees.flatten(bin.first, nowhere);
    } else {
      (search.previous == nowhere ? bin.first : nodes_[search.previous].next) =
          nodes_[search.position].next;
    }
    nodes_.release(search.position);
  }

  /// Every node must sort between `low` and `high`, which also rules out a circle.
  std::optional<Violation> audit_tree(std::size_t at, std::size_t slot, const Node* low,
                                      const Node* high, std::size_t& unseen) const {
    if (at == nowhere) return std::nullopt;
    if (!nodes_.holds_key(at)) return detail::broken(4, slot, "its tree leads to no key");
    const Node& node = nodes_[at];
    if ((low != nullptr && !low->sorts_before(node)) ||
        (high != nullptr && !node.sorts_before(*high))) {
      return detail::broken(5, slot, "its tree is out of order");
    }
    --unseen;
    if (auto violation = audit_tree(node.left, slot, low, &node, unseen)) return violation;
    if (auto violation = audit_tree(node.next, slot, &node, high, unseen)) return violation;
    const detail::Avl trees(nodes_);
    const int tilt = trees.tilt(at);
    if (tilt >= -1 && tilt <= 1 && node.height == trees.height_from_children(at)) return {};
    return detail::broken(6, slot, "its tree is out of balance");
  }

  std::optional<Violation> audit_layout(Coverage& coverage) const {
    std::size_t unseen = nodes_.keys();
    const auto home_of = [this](const Key& key) { return home(key); };
    for (std::size_t slot = 0; slot < bins_.size(); ++slot) {
      const Bin& bin = bins_[slot];
      if (bin.first == nowhere && bin.keys == 0 && !bin.is_tree) continue;
      const std::size_t before = unseen;
      auto violation = bin.is_tree ? audit_tree(bin.first, slot, nullptr, nullptr, unseen)
                                   : detail::audit_chain(nodes_, bin.first, slot, unseen, home_of);
      if (violation) return violation;
      coverage.note(4, bin.keys > 1);
      for (const int invariant : {5, 6, 7}) coverage.note(invariant, bin.is_tree);
      const bool suits = bin.is_tree
                             ? bin.keys > this->rules_.list_at && allows_trees()
                             : bin.keys < this->rules_.tree_at || bin.is_overdue || !allows_trees();
      if (before - unseen != bin.keys) return detail::broken(4, slot, "its bin is miscounted");
      if (!suits) return detail::broken(7, slot, "its bin has the wrong form for its keys");
    }
    if (unseen == 0) return std::nullopt;
    return detail::broken(4, nowhere, "a key is in no bin");
  }

  std::vector<Bin> bins_;
  detail::NodePool<Node> nodes_;
  bool last_list_is_long_ = false;
};

}  // namespace hashproof::tables
