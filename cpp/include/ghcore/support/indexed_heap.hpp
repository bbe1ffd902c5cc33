#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "ghcore/support/types.hpp"

namespace ghcore::detail {

/// A binary heap of nodes whose keys may rise and fall. The lowest key is on top, and of equal keys
/// the highest node.
template <class Key>
class IndexedHeap {
 public:
  struct Item {
    [[nodiscard]] bool precedes(const Item& other) const {
      return key == other.key ? node > other.node : key < other.key;
    }

    Key key;
    Node node;
  };

  /// It starts empty.
  explicit IndexedHeap(Node num_nodes) : place_(num_nodes, no_node) {}

  [[nodiscard]] bool contains(Node node) const { return place_[node] != no_node; }
  [[nodiscard]] Node size() const { return count_of(items_); }
  [[nodiscard]] Node top() const { return items_[0].node; }
  [[nodiscard]] Key key(Node node) const { return items_[place_[node]].key; }
  [[nodiscard]] std::span<const Item> items() const { return items_; }

  /// Adds the node if it is missing.
  void set(Node node, Key key) {
    if (!contains(node)) {
      place_[node] = size();
      items_.emplace_back();
    }
    sift({key, node}, place_[node]);
  }

  Node pop() {
    const Node node = top();
    erase(node);
    return node;
  }

  void erase(Node node) {
    const Item last = items_.back();
    items_.pop_back();
    if (last.node != node) sift(last, place_[node]);
    place_[node] = no_node;
  }

 private:
  /// Moves the gap up or down until the item fits in it.
  void sift(Item item, std::size_t gap) {
    for (; gap > 0 && item.precedes(items_[(gap - 1) / 2]); gap = (gap - 1) / 2) {
      put(items_[(gap - 1) / 2], gap);
    }
    for (std::size_t child = (2 * gap) + 1; child < items_.size(); child = (2 * gap) + 1) {
      if (child + 1 < items_.size() && items_[child + 1].precedes(items_[child])) ++child;
      if (!items_[child].precedes(item)) break;
      put(items_[child], gap);
      gap = child;
    }
    put(item, gap);
  }

  void put(Item item, std::size_t place) {
    items_[place] = item;
    place_[item.node] = static_cast<Node>(place);
  }

  std::vector<Item> items_;
  std::vector<Node> place_;
};

}  // namespace ghcore::detail
