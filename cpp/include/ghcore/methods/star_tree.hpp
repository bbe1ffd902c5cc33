#pragma once

#include <vector>

#include "ghcore/methods/cut_tree.hpp"
#include "ghcore/methods/local/local.hpp"

namespace ghcore::detail {

/// A Gomory-Hu tree on the first nodes of a graph, whose other nodes are proxies.
template <Capacity Cap>
TreeEdges<Cap> tree_without_proxies(const Graph<Cap>& stars, Node num_nodes, Run& run) {
  if (num_nodes == 0) return {};
  const Terminals terminals(stars.num_nodes(), Terminals(num_nodes).nodes());
  TreeEdges<Cap> edges = build_tree(methods::Auto{}, stars, terminals, run);
  std::erase_if(edges, [&](Edge<Cap> edge) { return edge.u >= num_nodes || edge.v >= num_nodes; });
  return edges;
}

/// The same as a tree whose own graph has no edges. The counters of the local method are left out.
template <Capacity Cap>
CutTree<Cap> graphless_star_tree(const Graph<Cap>& stars, Node num_nodes, Run& run) {
  const auto counters = run.stats.counters;
  const TreeEdges<Cap> edges = tree_without_proxies(stars, num_nodes, run);
  std::erase_if(run.stats.counters,
                [&](const auto& counter) { return !counters.contains(counter.first); });
  return graphless_tree(num_nodes, edges, run);
}

}  // namespace ghcore::detail
