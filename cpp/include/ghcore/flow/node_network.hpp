#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/graph/edge_list.hpp"
#include "ghcore/support/buffer.hpp"
#include "ghcore/support/monitor.hpp"
#include "ghcore/support/types.hpp"

namespace ghcore::detail {

/// The capacity of a node that never fails. It is above the sum of all other capacities.
template <Capacity Cap>
inline constexpr Cap infinite = max_total_weight<Cap> + 1;

/// An undirected graph whose nodes have capacities, and whose edges have none.
template <Capacity Cap>
class NodeNetwork {
 public:
  NodeNetwork(std::span<const Cap> capacities, std::span<const Ends> edges, Monitor& monitor)
      : heads_(2 * edges.size()) {
    nodes_.reserve(capacities.size());
    for (const Cap capacity : capacities) nodes_.push_back({capacity, 0, 0, count_of(nodes_)});
    monitor.for_each_index(edges.size(), [&](std::size_t edge) {
      ++nodes_[edges[edge].u].count;
      ++nodes_[edges[edge].v].count;
    });
    std::size_t first = 0;
    for (Row& row : nodes_) row.first = std::exchange(first, first + std::exchange(row.count, 0));
    monitor.for_each_index(edges.size(), [&](std::size_t edge) {
      const auto [u, v] = edges[edge];
      heads_[nodes_[u].first + nodes_[u].count++] = v;
      heads_[nodes_[v].first + nodes_[v].count++] = u;
    });
  }

  [[nodiscard]] Node num_nodes() const { return count_of(nodes_); }
  /// Contracted ones too.
  [[nodiscard]] std::size_t num_edges() const { return heads_.size() / 2; }
  [[nodiscard]] Cap capacity(Node node) const { return nodes_[node].capacity; }
  [[nodiscard]] Node degree(Node node) const { return nodes_[node].count; }

  /// Returns the capacity that it had.
  Cap set_capacity(Node node, Cap capacity) {
    return std::exchange(nodes_[node].capacity, capacity);
  }

  /// For an index below the degree. After a contraction, a neighbour may come more than once.
  Node neighbor(Node node, Node index) {
    Node& head = heads_[nodes_[node].first + index];
    while (nodes_[head].heir != head) head = nodes_[head].heir = nodes_[nodes_[head].heir].heir;
    return head;
  }

  void move_to_front(Node node, Node index) {
    std::swap(heads_[nodes_[node].first], heads_[nodes_[node].first + index]);
  }

  /// What it costs to cut a node off without taking it.
  Cap capacity_around(Node node) {
    Cap total = 0;
    for (Node index = 0; index < degree(node); ++index) {
      total = std::min(total + capacity(neighbor(node, index)), infinite<Cap>);
    }
    return total;
  }

  /// Makes `side` one node that never fails, in the place of its first. `around` are its
  /// neighbours.
  void contract(std::span<const Node> side, std::span<const Node> around) {
    for (const Node node : side) nodes_[node].heir = side[0];
    nodes_[side[0]] = {infinite<Cap>, heads_.size(), count_of(around), side[0]};
    heads_.insert(heads_.end(), around.begin(), around.end());
  }

 private:
  struct Row {
    Cap capacity;
    std::size_t first;  // in `heads_`
    Node count;
    Node heir;  // the node that it was contracted into, or else itself
  };

  Buffer<Row> nodes_;
  Buffer<Node> heads_;
};

}  // namespace ghcore::detail
