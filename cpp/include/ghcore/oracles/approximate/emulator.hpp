#pragma once

#include <cstddef>

#include "ghcore/graph/disjoint_sets.hpp"
#include "ghcore/support/radix_sort.hpp"
#include "ghcore/tree/rooted_tree.hpp"

namespace ghcore::detail::approximate {

/// A maximum spanning forest of edges that come one at a time, in O(n) space.
template <Capacity Cap>
class Emulator {
 public:
  Emulator(Node num_nodes, Monitor& monitor) : num_nodes_(num_nodes), monitor_(&monitor) {}

  void add(Edge<Cap> edge) {
    if (count_of(edges_) == 2 * num_nodes_) edges_ = spanning_forest();
    edges_.push_back(edge);
  }

  [[nodiscard]] TreeEdges<Cap> spanning_forest() const {
    Buffer<Node> order = all_nodes(count_of(edges_));
    sort_by_falling_key(order, [&](Node edge) { return edges_[edge].weight; }, *monitor_);
    DisjointSets sets(num_nodes_);
    TreeEdges<Cap> forest;
    monitor_->for_each_index(order.size(), [&](std::size_t rank) {
      const Edge<Cap>& edge = edges_[order[rank]];
      if (sets.find(edge.u) == sets.find(edge.v)) return;
      sets.join(sets.find(edge.u), sets.find(edge.v));
      forest.push_back(edge);
    });
    return forest;
  }

 private:
  Node num_nodes_;
  TreeEdges<Cap> edges_;
  Monitor* monitor_;
};

}  // namespace ghcore::detail::approximate
