#pragma once

#include <cstddef>
#include <vector>

#include "ghcore/graph/edge_list.hpp"
#include "ghcore/tree/rooted_tree.hpp"
#include "ghcore/tree/turns.hpp"

namespace ghcore::detail {

/// Lists the edges of a partition tree's auxiliary graphs, which are O(n + m) in all.
///
/// The nodes of `tree` are *cells*, which share out the graph's nodes. A cell's *auxiliary graph*
/// has its own nodes, and one contracted node for all that lies behind each of its tree edges.
/// `ids` gives a node's `cell(node)`, and names the nodes of those graphs:
///
/// - `member(node)`, in its own cell's graph;
/// - `branch(cell)`, for the cell's subtree, in its parent's graph;
/// - `above(cell)`, for all outside that subtree, in the cell's own graph.
///
/// `add(cell, u, v, weight)` gets the edges that have weight, some pairs more than once. Returns
/// the weight of the cut around each cell's subtree.
template <Capacity Cap, class Ids, class Add>
std::vector<Cap> list_auxiliary_edges(const EdgeList<Cap>& edges, const RootedTree<Cap>& tree,
                                      const Ids& ids, Add add, Monitor& monitor) {
  const Turns turns(tree);
  // An edge shows in each cell on the path between its ends. Where that path only passes upwards,
  // the edges are summed as they go.
  Buffer<Cap> rising(edges.num_nodes, 0);      // from a node, out of its cell's subtree
  Buffer<Cap> turning(tree.parent.size(), 0);  // from a subtree, to the rest of its parent's
  monitor.for_each_index(edges.ends.size(), [&](std::size_t edge) {
    const auto [u, v] = edges.ends[edge];
    const Cap weight = edges.weight(edge);
    if (weight == 0) return;
    const auto [top, towards_u, towards_v] = turns.between(ids.cell(u), ids.cell(v));
    const auto end_at_top = [&](Node end, Node child) {
      if (child == no_node) return ids.member(end);
      rising[end] += weight;
      turning[child] += weight;
      return ids.branch(child);
    };
    add(top, end_at_top(u, towards_u), end_at_top(v, towards_v), weight);
  });
  std::vector<Cap> cuts(tree.parent.size(), 0);
  monitor.for_each_index(edges.num_nodes, [&](Node node) {
    if (rising[node] == 0) return;
    const Node cell = ids.cell(node);
    cuts[cell] += rising[node];
    add(cell, ids.member(node), ids.above(cell), rising[node]);
  });
  for (const Node cell : tree.bottom_up) {
    const Node parent = tree.parent[cell];
    const Cap passing = cuts[cell] - turning[cell];
    cuts[parent] += passing;
    if (passing > 0) add(parent, ids.branch(cell), ids.above(parent), passing);
  }
  return cuts;
}

}  // namespace ghcore::detail
