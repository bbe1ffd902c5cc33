#pragma once

#include <array>
#include <utility>
#include <vector>

#include "ghcore/support/types.hpp"

namespace ghcore::detail {

/// A max-heap that starts with the nodes 0 to n - 1 at key 0. Raising a key takes amortized O(1),
/// and taking the top O(log n) (Fredman and Tarjan 1987).
template <Capacity Key>
class FibonacciHeap {
 public:
  explicit FibonacciHeap(Node count) : items_(count), roots_(count) {
    for (Node node = 0; node < count; ++node) roots_[node] = node;
  }

  [[nodiscard]] Key key(Node node) const { return items_[node].key; }

  /// For a node that is still in the heap.
  void raise(Node node, Key amount) {
    items_[node].key += amount;
    Node parent = items_[node].parent;
    if (parent == no_node || items_[parent].key >= items_[node].key) return;
    // A parent that loses its second child is cut off too, which keeps the ranks logarithmic.
    do {
      make_root(node);
      node = parent;
      parent = items_[node].parent;
    } while (parent != no_node && std::exchange(items_[node].has_lost_child, true));
  }

  Node pop() {
    merge_roots_of_equal_rank();
    Node* top = roots_.data();
    for (Node& root : roots_) top = key(root) > key(*top) ? &root : top;
    const Node taken = std::exchange(*top, roots_.back());
    roots_.pop_back();
    while (items_[taken].child != no_node) make_root(items_[taken].child);
    return taken;
  }

 private:
  struct Item {
    Key key = 0;
    Node parent = no_node;
    Node child = no_node;
    Node previous = no_node;
    Node next = no_node;
    unsigned char rank = 0;
    bool has_lost_child = false;
  };

  void make_root(Node node) {
    Item& item = items_[node];
    Item& parent = items_[std::exchange(item.parent, no_node)];
    (item.previous == no_node ? parent.child : items_[item.previous].next) = item.next;
    if (item.next != no_node) items_[item.next].previous = item.previous;
    --parent.rank;
    roots_.push_back(node);
  }

  Node link(Node upper, Node lower) {
    if (key(upper) < key(lower)) std::swap(upper, lower);
    Item& item = items_[lower];
    item.parent = upper;
    item.previous = no_node;
    item.next = std::exchange(items_[upper].child, lower);
    item.has_lost_child = false;
    if (item.next != no_node) items_[item.next].previous = lower;
    ++items_[upper].rank;
    return upper;
  }

  void merge_roots_of_equal_rank() {
    std::array<Node, 48> of_rank{};  // a tree of rank r has 1.618^r nodes or more
    of_rank.fill(no_node);
    for (Node root : roots_) {
      while (of_rank[items_[root].rank] != no_node) {
        const Node other = std::exchange(of_rank[items_[root].rank], no_node);
        root = link(root, other);
      }
      of_rank[items_[root].rank] = root;
    }
    roots_.clear();
    for (const Node root : of_rank) {
      if (root != no_node) roots_.push_back(root);
    }
  }

  std::vector<Item> items_;
  std::vector<Node> roots_;
};

}  // namespace ghcore::detail
