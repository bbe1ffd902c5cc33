#pragma once

#include <cstddef>
#include <vector>

#include "ghcore/methods/cut_tree.hpp"

namespace ghcore {

/// For each edge of the graph, the minimum cut between its ends. Throws std::out_of_range if an
/// end is not a node of the tree.
template <Capacity Cap>
std::vector<Cap> edge_values(const CutTree<Cap>& tree) {
  std::vector<Cap> values(tree.graph().num_edges());
  for (std::size_t index = 0; index < values.size(); ++index) {
    const Edge<Cap> edge = tree.graph().edge(index);
    values[index] = tree.min_cut_value(edge.u, edge.v);
  }
  return values;
}

}  // namespace ghcore
