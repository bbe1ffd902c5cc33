#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <queue>
#include <tuple>
#include <vector>

#include "ghcore/expander/cluster.hpp"
#include "ghcore/support/monitor.hpp"
#include "ghcore/support/types.hpp"

// Evidence of expansion that involves no chance.

namespace ghcore::detail::expander {

/// The most vertices for which every cut is tried. One more doubles the cost, and spares one more
/// size of cluster from the slack of the other tests.
inline constexpr Node exhaustive_size = 10;

/// The sparsest cut of a tiny cluster, or nothing if the cluster is an expander.
inline std::optional<Side> search_all_cuts(const Cluster& cluster, Monitor& monitor) {
  std::optional<Side> best;
  double sparsest = 1;
  Side side(cluster.size(), 0);
  for (std::uint32_t set = 1; 2 * set < 1U << side.size(); ++set) {
    for (std::uint32_t vertex = 0; vertex < side.size(); ++vertex) {
      side[vertex] = static_cast<std::uint8_t>((set >> vertex) & 1U);
    }
    const CutSize cut = measure(cluster, cluster.demand, side, monitor);
    if (cut.sparser_than(sparsest)) {
      sparsest = cut.sparsity();
      best = side;
    }
  }
  return best;
}

/// Whether a maximum spanning tree of a connected cluster can carry every vertex's demand to one
/// root. The side of a cut without the root then has no more demand than the cut has weight.
inline bool tree_carries_demand(const Cluster& cluster, Monitor& monitor) {
  Node root = 0;
  double reach = 0;    // the most demand that the root can hold and take in
  Node too_heavy = 0;  // vertices that no one edge can carry, of which only the root may be one
  for (Node vertex = 0; vertex < cluster.size(); ++vertex) {
    double own = cluster.demand[vertex];
    double heaviest = 0;
    cluster.for_each_arc(vertex, monitor, [&](ArcId arc) {
      own += cluster.weight[arc];
      heaviest = std::max(heaviest, cluster.weight[arc]);
    });
    if (heaviest < cluster.demand[vertex] && ++too_heavy > 1) return false;
    if (own > reach) {
      root = vertex;
      reach = own;
    }
  }
  if (reach < sum(cluster.demand)) return false;

  // Prim's algorithm. Among equal weights the earliest offer wins, which keeps the tree shallow.
  std::vector<Node> order;
  std::vector<Node> parent(cluster.size(), no_node);
  std::vector<double> link(cluster.size(), 0);
  Side joined(cluster.size(), 0);
  std::priority_queue<std::tuple<double, Node, Node>> offers;
  offers.emplace(0, 0, root);
  while (!offers.empty()) {
    const Node vertex = std::get<2>(offers.top());
    offers.pop();
    if (joined[vertex] != 0) continue;
    joined[vertex] = 1;
    order.push_back(vertex);
    cluster.for_each_arc(vertex, monitor, [&](ArcId arc) {
      const Node head = cluster.head[arc];
      if (joined[head] != 0 || cluster.weight[arc] <= link[head]) return;
      parent[head] = vertex;
      link[head] = cluster.weight[arc];
      offers.emplace(link[head], -count_of(order), head);
    });
  }
  std::vector<double> below = cluster.demand;
  for (; order.size() > 1; order.pop_back()) {
    const Node vertex = order.back();
    if (below[vertex] > link[vertex]) return false;
    below[parent[vertex]] += below[vertex];
  }
  return true;
}

}  // namespace ghcore::detail::expander
