#pragma once

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <span>
#include <tuple>
#include <utility>
#include <vector>

#include "ghcore/flow/max_flow.hpp"
#include "ghcore/graph/graph.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore {

template <Capacity Cap>
struct FlowPath {
  std::vector<Node> nodes;  ///< From s to t, each once.
  Cap amount = 0;
};

namespace detail {

/// Takes a flow with no cycles apart into paths. Each uses up an edge, so there are at most m.
/// `before_growing(total)` hears how many nodes they will then hold, and may throw.
template <Capacity Cap, class BeforeGrowing>
std::vector<FlowPath<Cap>> paths_of(const Graph<Cap>& graph, const Flow<Cap>& flow, Node s, Node t,
                                    BeforeGrowing before_growing, Monitor& monitor) {
  std::vector<Edge<Cap>> arcs;
  std::vector<std::size_t> current(static_cast<std::size_t>(graph.num_nodes()) + 1, 0);
  monitor.for_each_index(graph.num_edges(), [&](std::size_t index) {
    const Cap amount = flow.amounts[index];
    if (amount == 0) return;
    const auto [u, v, weight] = graph.edge(index);
    arcs.push_back(amount > 0 ? Edge<Cap>{u, v, amount} : Edge<Cap>{v, u, -amount});
    ++current[arcs.back().u + 1];
  });
  std::partial_sum(current.begin(), current.end(), current.begin());
  // A node's widest arcs go first, which tends to give few paths.
  std::ranges::sort(arcs, {},
                    [](const Edge<Cap>& arc) { return std::tuple(arc.u, -arc.weight, arc.v); });

  std::vector<FlowPath<Cap>> paths;
  std::vector<Node> nodes;
  std::size_t total = 0;
  for (Cap left = flow.value; left > 0; left -= paths.back().amount) {
    Cap amount = left;
    for (nodes.assign(1, s); nodes.back() != t; nodes.push_back(arcs[current[nodes.back()]].v)) {
      amount = std::min(amount, arcs[current[nodes.back()]].weight);
    }
    for (const Node node : std::span(nodes).first(nodes.size() - 1)) {
      arcs[current[node]].weight -= amount;
      if (arcs[current[node]].weight == 0) ++current[node];
    }
    monitor.tick(2 * nodes.size());
    before_growing(total += nodes.size());
    paths.push_back({nodes, amount});
  }
  std::ranges::sort(paths, [](const FlowPath<Cap>& one, const FlowPath<Cap>& other) {
    return one.amount != other.amount ? one.amount > other.amount : one.nodes < other.nodes;
  });
  return paths;
}

}  // namespace detail

/// A maximum flow from s to t as simple paths, the largest amount first. With unit weights, no two
/// share an edge. `progress` only serves to cancel.
template <Capacity Cap>
std::vector<FlowPath<Cap>> flow_paths(const Graph<Cap>& graph, Node s, Node t,
                                      Progress progress = {}) {
  const Flow<Cap> flow = max_flow(graph, s, t, progress);
  detail::Monitor monitor(std::move(progress));
  return detail::paths_of(graph, flow, s, t, [](std::size_t /*total*/) {}, monitor);
}

}  // namespace ghcore
