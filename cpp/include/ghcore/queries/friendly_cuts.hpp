#pragma once

#include <stdexcept>
#include <utility>
#include <vector>

#include "ghcore/graph/contraction.hpp"
#include "ghcore/queries/parts.hpp"

namespace ghcore {
namespace detail {

/// For each node, whether the cut of the edge to its parent is unfriendly. In a minimum cut only
/// the two ends can make it so, since any other vertex would change sides.
template <Capacity Cap>
std::vector<bool> unfriendly_edges(const CutTreeData<Cap>& data, Monitor& monitor) {
  const Graph<Cap>& graph = data.graph;
  const Adjacency& edges_at = adjacency(graph, monitor);
  const Subtrees& subtrees = data.subtrees();
  std::vector<Cap> leaving(graph.num_nodes(), 0);   // from a node, out of its subtree
  std::vector<Cap> entering(graph.num_nodes(), 0);  // from its parent, into its subtree
  std::vector<Node> depth(graph.num_nodes(), 0);
  std::vector<Node> ancestor(graph.num_nodes());  // of the present node, at each depth
  for (const Node node : subtrees.below(data.terminals.root())) {
    const Node parent = data.tree.parent[node];
    ancestor[depth[node] = parent == no_node ? 0 : depth[parent] + 1] = node;
    monitor.tick(1 + edges_at[node].size());
    for (const auto [neighbor, edge] : edges_at[node]) {
      const Cap weight = edge_list(graph).weight(edge);
      if (!subtrees.contains(node, neighbor)) leaving[node] += weight;
      if (subtrees.contains(neighbor, node)) entering[ancestor[depth[neighbor] + 1]] += weight;
    }
  }
  const Buffer<Cap> degree = degrees(graph, monitor);
  std::vector<bool> unfriendly(graph.num_nodes(), false);
  for (const Node node : data.tree.bottom_up) {
    unfriendly[node] = is_unfriendly(leaving[node], degree[node]) ||
                       is_unfriendly(entering[node], degree[data.tree.parent[node]]);
  }
  return unfriendly;
}

}  // namespace detail

namespace sparsify {

/// Contracts the unfriendly edges of a tree on all nodes. That keeps a minimum cut of every pair
/// whose minimum cuts are all friendly, and O(n log n) edges of a simple graph (Abboud, Krauthgamer
/// and Trabelsi 2022, section 3). In linear time.
template <Capacity Cap>
Contraction<Cap> friendly_from_tree(const CutTree<Cap>& tree, Progress progress = {}) {
  const detail::CutTreeData<Cap>& data = detail::Access::data(tree);
  if (!data.terminals.are_all_nodes()) {
    throw std::invalid_argument("this takes a tree on all nodes, not one on terminals");
  }
  if (tree.nodes().empty()) return {tree.graph(), {}};
  detail::Monitor monitor(std::move(progress));
  const std::vector<bool> unfriendly = detail::unfriendly_edges(data, monitor);
  return detail::contract(tree.graph(),
                          detail::parts_without(tree, [&](Node node) { return !unfriendly[node]; }),
                          monitor);
}

}  // namespace sparsify
}  // namespace ghcore
