#pragma once

#include <cstddef>
#include <stdexcept>
#include <vector>

#include "ghcore/graph/edge_list.hpp"
#include "ghcore/graph/leaf_edges.hpp"
#include "ghcore/support/buffer.hpp"
#include "ghcore/support/monitor.hpp"
#include "ghcore/support/types.hpp"

namespace ghcore::detail {

/// What a method returns: n - 1 edges that span the graph's nodes. A node that is not a terminal
/// is a leaf, with weight 0, on the terminal whose side of every cut it shares.
template <Capacity Cap>
using TreeEdges = std::vector<Edge<Cap>>;

/// Each node names the edge to its parent. The root has the parent `no_node` and weight 0.
template <Capacity Cap>
struct RootedTree {
  Buffer<Node> parent;
  Buffer<Cap> weight;
  Buffer<Node> bottom_up;  ///< Every node but the root, each before its parent.
};

/// Roots a tree by taking off its leaves. Throws if the edges are not a spanning tree.
template <Capacity Cap>
RootedTree<Cap> root_tree(Node num_nodes, const TreeEdges<Cap>& edges, Node root,
                          Monitor& monitor) {
  LeafEdges edges_at(num_nodes);
  monitor.for_each_index(count_of(edges),
                         [&](Node edge) { edges_at.add(edges[edge].u, edges[edge].v, edge); });
  RootedTree<Cap> tree{Buffer<Node>(num_nodes, no_node), Buffer<Cap>(num_nodes, 0), {}};
  tree.bottom_up.reserve(num_nodes);
  monitor.for_each_index(num_nodes, [&](Node node) {
    for (; node != root && edges_at.count(node) == 1; node = tree.parent[node]) {
      const Node edge = edges_at.only(node);
      tree.parent[node] = edges[edge].u == node ? edges[edge].v : edges[edge].u;
      tree.weight[node] = edges[edge].weight;
      tree.bottom_up.push_back(node);
      edges_at.remove(node, tree.parent[node], edge);
    }
  });
  if (tree.bottom_up.size() != edges.size() ||
      (num_nodes > 0 && count_of(edges) != num_nodes - 1)) {
    throw std::invalid_argument("the edges do not form a tree on all the nodes");
  }
  return tree;
}

}  // namespace ghcore::detail
