#pragma once

#include <utility>

#include "ghcore/flow/isolating_cuts.hpp"
#include "ghcore/methods/cut_tree.hpp"

namespace ghcore::detail {

/// The minimum cut between two nodes with the smallest side around the first. It lies inside the
/// tree's cut, so the flow that finds it reads only that side.
template <Capacity Cap>
Cut<Cap> smallest_cut(const CutTree<Cap>& tree, Node node, Node other, Progress progress) {
  const Graph<Cap>& graph = tree.graph();
  const Cap value = tree.min_cut_value(node, other);
  Cap degree = 0;
  for (const auto [neighbor, edge] : adjacency(graph)[node]) degree += graph.edge(edge).weight;
  if (degree == value) return {value, {node}};
  Regions regions(graph.num_nodes());
  for (const Node member : tree.min_cut(node, other).side) regions.add(member, 0);
  Run run(0, Monitor(std::move(progress)));
  return std::move(cuts_within(graph, regions, {&node, 1}, run).front());
}

}  // namespace ghcore::detail
