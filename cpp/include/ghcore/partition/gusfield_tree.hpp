#pragma once

#include <utility>
#include <vector>

#include "ghcore/flow/dinic.hpp"
#include "ghcore/support/run.hpp"
#include "ghcore/tree/rooted_tree.hpp"

namespace ghcore::detail {

/// A partition tree that is refined with no contraction (Gusfield 1990). Each part has one *head*.
/// The heads form a tree whose edges are minimum cuts between their ends, and every other node is a
/// leaf on its head.
template <Capacity Cap>
struct GusfieldTree {
  GusfieldTree(Node num_nodes, Node root)
      : parent(num_nodes, root), weight(num_nodes, 0), heads{root} {
    parent[root] = no_node;
  }

  /// Makes a node a head, given the flow that found a minimum cut between it and its present head.
  void split_off(Node source, Cap value, const Dinic<Cap>& dinic) {
    const Node target = parent[source];
    weight[source] = value;
    heads.push_back(source);
    // The target's neighbours in the tree follow the cut. Without this, only the values are right.
    for (const Node node : dinic.source_side()) {
      if (node != source && parent[node] == target) parent[node] = source;
    }
    if (parent[target] != no_node && dinic.on_source_side(parent[target])) {
      parent[source] = std::exchange(parent[target], source);
      std::swap(weight[source], weight[target]);
    }
  }

  [[nodiscard]] TreeEdges<Cap> edges() const {
    TreeEdges<Cap> all;
    for (Node node = 0; node < count_of(parent); ++node) {
      if (parent[node] != no_node) all.push_back({node, parent[node], weight[node]});
    }
    return all;
  }

  std::vector<Node> parent;
  std::vector<Cap> weight;
  std::vector<Node> heads;  ///< The root first.
};

/// The partial tree for a subset (Abboud, Krauthgamer and Trabelsi 2021, Lemma 2.2): its nodes are
/// the heads, by one flow each but for the first. `cut_found` is called after each.
template <Capacity Cap, class CutFound>
GusfieldTree<Cap> tree_for_subset(const Graph<Cap>& graph, const std::vector<Node>& subset,
                                  Run& run, CutFound cut_found) {
  GusfieldTree<Cap> tree(graph.num_nodes(), subset.front());
  Dinic<Cap> dinic(graph, run);
  for (const Node source : subset) {
    if (source == subset.front()) continue;
    tree.split_off(source, dinic.solve(source, tree.parent[source]), dinic);
    cut_found();
  }
  return tree;
}

}  // namespace ghcore::detail
