#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "../results.hpp"

namespace hashproof::tables::detail {

/// Nodes that are linked by position, so that a table can be copied as it is.
/// A Node has an optional `entry` and a `next`, which also links the unused nodes.
template <class Node>
class NodePool {
 public:
  Node& operator[](std::size_t position) { return nodes_[position]; }
  const Node& operator[](std::size_t position) const { return nodes_[position]; }
  std::size_t size() const { return nodes_.size(); }
  bool holds_key(std::size_t position) const {
    return position < nodes_.size() && nodes_[position].entry;
  }

  std::size_t keys() const {
    std::size_t count = 0;
    for (const Node& node : nodes_) count += static_cast<std::size_t>(node.entry.has_value());
    return count;
  }

  /// The position of a node with this entry and no next.
  template <class Entry>
  std::size_t acquire(Entry& entry) {
    if (unused_ == nowhere) {
      nodes_.emplace_back();
      unused_ = nodes_.size() - 1;
    }
    const std::size_t position = unused_;
    nodes_[position].entry = std::move(entry);
    unused_ = std::exchange(nodes_[position].next, nowhere);
    return position;
  }

  void release(std::size_t position) {
    nodes_[position].entry.reset();
    nodes_[position].next = std::exchange(unused_, position);
  }

 private:
  std::vector<Node> nodes_;
  std::size_t unused_ = nowhere;
};

/// Follows `next` from `first` to the key. Stops short of the first entry that `is_past` it.
template <class Nodes, class Key, class Visit, class IsPast>
void search_chain(const Nodes& nodes, std::size_t first, const Key& key, Search& search,
                  Visit& visit, IsPast is_past) {
  if (first == nowhere) {
    search.tests = 1;
    search.ended_empty = true;
  }
  for (std::size_t at = first; at != nowhere; at = nodes[at].next) {
    visit(at);
    ++search.tests;
    if (nodes[at].entry->key == key) {
      search.position = at;
      return;
    }
    if (is_past(nodes[at].entry->key)) return;
    search.previous = at;
  }
}

template <class Nodes, class Key, class Visit>
void search_chain(const Nodes& nodes, std::size_t first, const Key& key, Search& search,
                  Visit& visit) {
  search_chain(nodes, first, key, search, visit, [](const Key&) { return false; });
}

/// Checks I3 and I4 on the chain of `home`. `unseen` counts down the keys that no chain has had.
template <class Nodes, class HomeOf>
std::optional<Violation> audit_chain(const Nodes& nodes, std::size_t first, std::size_t home,
                                     std::size_t& unseen, HomeOf home_of) {
  for (std::size_t at = first; at != nowhere; at = nodes[at].next) {
    if (!nodes.holds_key(at)) return broken(4, home, "its chain leads to no key");
    if (home_of(nodes[at].entry->key) != home) {
      return broken(3, home, "its chain has a key of another home");
    }
    if (unseen-- == 0) return broken(4, home, "its chain goes in a circle");
  }
  return std::nullopt;
}

}  // namespace hashproof::tables::detail
