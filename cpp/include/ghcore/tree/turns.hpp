#pragma once

#include <cstddef>
#include <vector>

#include "ghcore/graph/graph.hpp"
#include "ghcore/support/ranges.hpp"
#include "ghcore/tree/rooted_tree.hpp"

namespace ghcore::detail {

/// Finds where the tree path between two nodes turns, in O(log n), by chains of heavy children.
class Turns {
 public:
  template <Capacity Cap>
  explicit Turns(const RootedTree<Cap>& tree) : at_(tree.parent.size()) {
    std::vector<Node> size(tree.parent.size(), 1);
    for (const Node node : tree.bottom_up) size[tree.parent[node]] += size[node];
    for (Node node = 0; node < count_of(at_); ++node) at_[node] = {node, no_node, 0, 0, no_node};
    for (const Node node : reversed(tree.bottom_up)) {
      Place& above = at_[tree.parent[node]];
      const Node depth = above.depth + 1;
      const bool is_heavy = 2 * size[node] > size[tree.parent[node]];
      if (is_heavy) above.heavy_child = node;
      at_[node] = is_heavy ? Place{above.head, above.above_head, above.head_depth, depth, no_node}
                           : Place{node, tree.parent[node], depth, depth, no_node};
    }
  }

  struct Turn {
    Node top;        ///< The lowest common ancestor.
    Node towards_u;  ///< Its child on the way to u, or `no_node` if it is u.
    Node towards_v;
  };

  [[nodiscard]] Turn between(Node u, Node v) const {
    Node below_u = no_node;
    Node below_v = no_node;
    while (at_[u].head != at_[v].head) {
      if (at_[u].head_depth > at_[v].head_depth) {
        below_u = at_[u].head;
        u = at_[u].above_head;
      } else {
        below_v = at_[v].head;
        v = at_[v].above_head;
      }
    }
    if (at_[u].depth > at_[v].depth) return {v, at_[v].heavy_child, below_v};
    return {u, below_u, u == v ? below_v : at_[u].heavy_child};
  }

 private:
  struct Place {
    Node head;  // the top of the node's chain
    Node above_head;
    Node head_depth;
    Node depth;
    Node heavy_child;
  };

  std::vector<Place> at_;
};

/// For each node, the weight in the graph of the cut around its subtree. In O(m log n).
template <Capacity Cap>
std::vector<Cap> subtree_cut_weights(const Graph<Cap>& graph, const RootedTree<Cap>& tree,
                                     Monitor& monitor) {
  const Turns turns(tree);
  std::vector<Cap> crossing(graph.num_nodes(), 0);
  monitor.for_each_index(graph.num_edges(), [&](std::size_t index) {
    const auto [u, v, weight] = graph.edge(index);
    crossing[u] += weight;
    crossing[v] += weight;
    crossing[turns.between(u, v).top] -= 2 * weight;
  });
  for (const Node node : tree.bottom_up) crossing[tree.parent[node]] += crossing[node];
  return crossing;
}

}  // namespace ghcore::detail
