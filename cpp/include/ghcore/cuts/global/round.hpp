#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "ghcore/graph/contraction.hpp"
#include "ghcore/graph/disjoint_sets.hpp"
#include "ghcore/graph/graph.hpp"
#include "ghcore/support/buffer.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail::global {

/// One round of the search for a global minimum cut, on a graph of two nodes or more.
///
/// Its stages lower `bound`, the lightest cut so far, and merge nodes. If the graph has a cut below
/// `bound`, then one of its minimum cuts splits no merged set.
template <Capacity Cap>
class Round {
 public:
  Round(const Graph<Cap>& graph, Cap known, Monitor& monitor)
      : edges(edge_list(graph)),
        degree(degrees(graph, monitor)),
        bound(known),
        sets_(graph.num_nodes()),
        num_sets_(graph.num_nodes()) {
    const auto lightest = std::ranges::min_element(degree);
    if (*lightest >= bound) return;
    bound = *lightest;
    side.assign(1, static_cast<Node>(lightest - degree.begin()));
  }

  [[nodiscard]] Node num_nodes() const { return edges.num_nodes; }
  [[nodiscard]] Node num_sets() const { return num_sets_; }
  /// Whether no cut is lighter than `bound`.
  [[nodiscard]] bool is_proved() const { return bound == 0 || num_sets_ == 1; }

  bool are_merged(Node u, Node v) { return sets_.find(u) == sets_.find(v); }

  void merge(Node u, Node v) {
    u = sets_.find(u);
    v = sets_.find(v);
    if (u == v) return;
    sets_.join(u, v);
    --num_sets_;
  }

  /// Numbered along `order`, if there is one, which brings neighbours close in memory.
  Clustering sets() {
    const auto set_of = [&](Node node) { return sets_.find(node); };
    if (order.empty()) return cluster_by(num_nodes(), num_nodes(), set_of);
    Clustering sets =
        cluster_by(num_nodes(), num_nodes(), [&](Node place) { return set_of(order[place]); });
    std::vector<Node> labels(num_nodes());
    for (Node place = 0; place < num_nodes(); ++place) labels[order[place]] = sets.labels[place];
    return {std::move(labels), sets.count};
  }

  const EdgeList<Cap>& edges;
  Buffer<Cap> degree;
  Cap bound;                ///< No degree is lower.
  std::vector<Node> side;   ///< Of a cut of `bound`, if this round has lowered that.
  std::vector<Node> order;  ///< Of the scan, if there was one.

 private:
  DisjointSets sets_;
  Node num_sets_;
};

}  // namespace ghcore::detail::global
