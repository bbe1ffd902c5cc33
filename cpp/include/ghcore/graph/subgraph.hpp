#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/graph/graph.hpp"
#include "ghcore/support/buffer.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore {
namespace detail {

/// The edges among `nodes`, which ascend. Node i of the result is `nodes[i]`.
template <Capacity Cap>
Graph<Cap> induced_graph(const Graph<Cap>& graph, std::span<const Node> nodes, Monitor& monitor) {
  // A small set is searched, so that many of them don't each pay for all nodes.
  constexpr Node nodes_per_member = 64;
  const bool is_small = count_of(nodes) < graph.num_nodes() / nodes_per_member;
  Buffer<Node> table(is_small ? 0 : graph.num_nodes(), no_node);
  for (Node index = 0; !is_small && index < count_of(nodes); ++index) table[nodes[index]] = index;
  const auto index_of = [&](Node node) {
    if (!is_small) return table[node];
    const auto found = std::ranges::lower_bound(nodes, node);
    return found != nodes.end() && *found == node ? static_cast<Node>(found - nodes.begin())
                                                  : no_node;
  };

  const EdgeList<Cap>& all = edge_list(graph);
  EdgeList<Cap> kept;
  kept.num_nodes = count_of(nodes);
  auto edge = all.ends.begin();
  for (Node u = 0; u < count_of(nodes); ++u) {
    if (edge != all.ends.end() && edge->u < nodes[u]) {
      edge = std::ranges::lower_bound(edge, all.ends.end(), nodes[u], {}, &Ends::u);
    }
    const auto first = edge;
    for (; edge != all.ends.end() && edge->u == nodes[u]; ++edge) {
      const Node v = index_of(edge->v);
      if (v != no_node) kept.append({u, v}, all.weight(edge - all.ends.begin()), Repeats::sum);
    }
    monitor.tick(8 + (edge - first));
  }
  return make_graph(std::move(kept));
}

}  // namespace detail

/// The graph that a set of nodes induces. Its node i is the i-th lowest of `nodes`. In time that
/// follows the edges at those nodes. `progress` only serves to cancel.
template <Capacity Cap>
Graph<Cap> subgraph(const Graph<Cap>& graph, const std::vector<Node>& nodes,
                    Progress progress = {}) {
  detail::Monitor monitor(std::move(progress));
  return detail::induced_graph(graph, detail::sorted_nodes(nodes, graph.num_nodes()), monitor);
}

}  // namespace ghcore
