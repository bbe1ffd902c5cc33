#pragma once

#include <vector>

#include "ghcore/graph/contraction.hpp"
#include "ghcore/methods/cut_tree.hpp"
#include "ghcore/support/radix_sort.hpp"
#include "ghcore/support/ranges.hpp"

namespace ghcore::detail {

/// The lower ends of the edges between terminals, from the heaviest edge to the lightest.
template <Capacity Cap>
Buffer<Node> edges_by_falling_weight(const CutTree<Cap>& tree) {
  const std::vector<Node>& nodes = tree.nodes();
  Buffer<Node> lower(nodes.begin() + (nodes.empty() ? 0 : 1), nodes.end());
  const Buffer<Cap>& weight = Access::data(tree).tree.weight;
  Monitor unwatched;
  sort_by_falling_key(lower, [&](Node node) { return weight[node]; }, unwatched);
  return lower;
}

/// For each node of the graph, its part of the tree once the edge above each terminal with
/// `is_cut(terminal)` is removed. Parts are numbered by their first node.
template <Capacity Cap, class IsCut>
Clustering parts_without(const CutTree<Cap>& tree, IsCut is_cut) {
  const CutTreeData<Cap>& data = Access::data(tree);
  Buffer<Node> top = all_nodes(data.graph.num_nodes());
  for (const Node node : reversed(data.tree.bottom_up)) {
    if (!data.terminals.contains(node) || !is_cut(node)) top[node] = top[data.tree.parent[node]];
  }
  return cluster_by(count_of(top), count_of(top), [&](Node node) { return top[node]; });
}

/// For each node, the sum of `counts` over its subtree.
template <Capacity Cap>
std::vector<Node> sums_below(const CutTree<Cap>& tree, std::vector<Node> counts) {
  const RootedTree<Cap>& rooted = Access::data(tree).tree;
  for (const Node node : rooted.bottom_up) counts[rooted.parent[node]] += counts[node];
  return counts;
}

}  // namespace ghcore::detail
