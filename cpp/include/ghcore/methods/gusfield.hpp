#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "ghcore/flow/dinic.hpp"
#include "ghcore/support/run.hpp"
#include "ghcore/tree/rooted_tree.hpp"
#include "ghcore/tree/terminals.hpp"

namespace ghcore {
namespace methods {

/// Gusfield (1990): n - 1 maximum flows, all in the graph itself.
struct Gusfield {
  static constexpr std::string_view name = "gusfield";
};

}  // namespace methods

namespace detail {

template <Capacity Cap>
TreeEdges<Cap> build_tree(const methods::Gusfield& /*method*/, const Graph<Cap>& graph,
                          const Terminals& terminals, Run& run) {
  const Node root = terminals.root();
  std::vector<Node> parent(graph.num_nodes(), root);
  std::vector<Cap> weight(graph.num_nodes(), 0);
  parent[root] = no_node;
  Dinic<Cap> dinic(graph, run);
  for (const Node source : terminals.nodes()) {
    if (source == root) continue;
    const Node target = parent[source];
    weight[source] = dinic.solve(source, target);
    // The target's neighbours in the tree follow the cut. Without this, only the values are right.
    for (const Node node : dinic.source_side()) {
      if (node != source && parent[node] == target) parent[node] = source;
    }
    if (target != root && dinic.on_source_side(parent[target])) {
      parent[source] = std::exchange(parent[target], source);
      std::swap(weight[source], weight[target]);
    }
    run.monitor.advance();
  }
  TreeEdges<Cap> edges;
  for (Node node = 0; node < graph.num_nodes(); ++node) {
    if (node != root) edges.push_back({node, parent[node], weight[node]});
  }
  return edges;
}

}  // namespace detail
}  // namespace ghcore
