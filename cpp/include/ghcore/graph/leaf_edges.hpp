#pragma once

#include "ghcore/support/buffer.hpp"
#include "ghcore/support/types.hpp"

namespace ghcore::detail {

/// Names the edges of nodes that have one or two, with no adjacency lists: each node keeps the
/// count and the XOR of the ids of its edges.
class LeafEdges {
 public:
  explicit LeafEdges(Node num_nodes) : at_(num_nodes, Summary{0, 0}) {}

  void add(Node u, Node v, Node edge) { toggle(u, v, edge, 1); }
  void remove(Node u, Node v, Node edge) { toggle(u, v, edge, -1); }

  [[nodiscard]] Node count(Node node) const { return at_[node].count; }
  /// For a node with one edge.
  [[nodiscard]] Node only(Node node) const { return at_[node].ids; }
  /// For a node with two edges.
  [[nodiscard]] Node other(Node node, Node edge) const { return at_[node].ids ^ edge; }

 private:
  struct Summary {
    Node count;
    Node ids;
  };

  void toggle(Node u, Node v, Node edge, Node change) {
    at_[u] = {at_[u].count + change, at_[u].ids ^ edge};
    at_[v] = {at_[v].count + change, at_[v].ids ^ edge};
  }

  Buffer<Summary> at_;
};

}  // namespace ghcore::detail
