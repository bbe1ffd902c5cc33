#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "ghcore/expander/cluster.hpp"
#include "ghcore/expander/local_flow.hpp"
#include "ghcore/support/monitor.hpp"
#include "ghcore/support/types.hpp"

namespace ghcore::detail::expander {

/// Moves into `removed` the vertices of the rest that hang on it more than on the others, and
/// returns their number. Both sides have demand. The cut gets lighter, and no denser.
///
/// Each edge of the cut brings its weight as supply, and each vertex of the rest has sink capacity
/// in proportion to its demand. What can't pass its supply on is trimmed (Saranurak and Wang,
/// section 3). The edges out of it are then full, so the same flow serves the new cut.
inline Node trim(const Cluster& cluster, LocalFlow& network, Side& removed, Monitor& monitor) {
  const CutSize before = measure(cluster, cluster.demand, removed, monitor);
  // The sinks can take twice the supply, so that at most half of the rest's demand goes.
  const double sink_capacity = std::max(1.0, 2 * before.weight / before.outside);
  std::vector<double> supply(cluster.size(), 0);
  for (Node vertex = 0; vertex < cluster.size(); ++vertex) {
    if (removed[vertex] == 0) {
      supply[vertex] -= sink_capacity * cluster.demand[vertex];
      continue;
    }
    cluster.for_each_arc(vertex, monitor, [&](ArcId arc) {
      if (removed[cluster.head[arc]] == 0) supply[cluster.head[arc]] += cluster.weight[arc];
    });
  }
  const Node ceiling = network.ceiling_for(1, sink_capacity * before.outside);
  if (network.route(std::move(supply), 1, ceiling, removed)) return 0;
  Side grown = removed;
  Node count = 0;
  for (Node vertex = 0; vertex < cluster.size(); ++vertex) {
    if (network.heights()[vertex] != ceiling) continue;
    grown[vertex] = 1;
    ++count;
  }
  // The ceiling, or rounding, can stop a flow short of a minimum cut.
  const CutSize after = measure(cluster, cluster.demand, grown, monitor);
  if (after.weight >= before.weight || !after.sparser_than(before.sparsity())) return 0;
  removed = std::move(grown);
  return count;
}

/// Trims each side of a cut against the other, and returns the number of vertices moved.
inline Node trim_both_sides(const Cluster& cluster, Side& side, Monitor& monitor) {
  LocalFlow network(cluster, monitor);
  const Node moved = trim(cluster, network, side, monitor);
  complement(side);
  return moved + trim(cluster, network, side, monitor);
}

}  // namespace ghcore::detail::expander
