#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>

#include "../results.hpp"

namespace hashproof::tables::detail {

/// AVL trees over nodes that have `left`, `next` for the right child, `height`, and < by
/// `sorts_before`. Each change returns the tree's new root, and no entry changes its position.
template <class Nodes>
class Avl {
 public:
  explicit Avl(Nodes& nodes) : nodes_(nodes) {}

  std::size_t insert(std::size_t root, std::size_t node) {
    if (root == nowhere) {
      nodes_[node].left = nodes_[node].next = nowhere;
      return measured(node);
    }
    std::size_t& below = child(root, nodes_[node].sorts_before(nodes_[root]));
    below = insert(below, node);
    return balanced(root);
  }

  std::size_t erase(std::size_t root, std::size_t node) {
    if (root != node) {
      std::size_t& below = child(root, nodes_[node].sorts_before(nodes_[root]));
      below = erase(below, node);
      return balanced(root);
    }
    if (nodes_[node].next == nowhere) return nodes_[node].left;
    std::size_t successor = nodes_[node].next;
    while (nodes_[successor].left != nowhere) successor = nodes_[successor].left;
    nodes_[successor].next = erase(nodes_[node].next, successor);
    nodes_[successor].left = nodes_[node].left;
    return balanced(successor);
  }

  /// Turns the tree into an ascending list along `next` that goes on with `rest`.
  std::size_t flatten(std::size_t root, std::size_t rest) {
    if (root == nowhere) return rest;
    nodes_[root].next = flatten(nodes_[root].next, rest);
    return flatten(std::exchange(nodes_[root].left, nowhere), root);
  }

  int height(std::size_t node) const { return node == nowhere ? 0 : nodes_[node].height; }
  int tilt(std::size_t node) const { return height(nodes_[node].left) - height(nodes_[node].next); }
  int height_from_children(std::size_t node) const {
    return 1 + std::max(height(nodes_[node].left), height(nodes_[node].next));
  }

 private:
  std::size_t& child(std::size_t node, bool left) {
    return left ? nodes_[node].left : nodes_[node].next;
  }

  std::size_t measured(std::size_t node) {
    nodes_[node].height = height_from_children(node);
    return node;
  }

  /// Raises the child on that side.
  std::size_t rotate(std::size_t node, bool left) {
    const std::size_t raised = child(node, left);
    child(node, left) = child(raised, !left);
    child(raised, !left) = measured(node);
    return measured(raised);
  }

  std::size_t balanced(std::size_t node) {
    const int lean = tilt(node);
    if (lean >= -1 && lean <= 1) return measured(node);
    const bool left = lean > 0;
    if (lean * tilt(child(node, left)) < 0) child(node, left) = rotate(child(node, left), !left);
    return rotate(node, left);
  }

  Nodes& nodes_;
};

}  // namespace hashproof::tables::detail
