#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/flow/node_flow.hpp"
#include "ghcore/support/radix_sort.hpp"
#include "ghcore/support/run.hpp"

namespace ghcore::detail::nodes {

/// The lightest set of nodes that leaves a graph in pieces, by Even's method (1975).
///
/// Take the first nodes, until they weigh as much as the best cut so far. A lighter cut spares one
/// of them. Either it parts two of them, or it parts some later node from all earlier ones that it
/// spares, and then that node can't send enough to those. These flows end near their source.
template <Capacity Cap>
class GlobalCut {
 public:
  GlobalCut(NodeNetwork<Cap> network, Run& run) : flow_(std::move(network)), run_(&run) {}

  /// Empty if there is no cut.
  std::optional<Separator> find() && {
    NodeNetwork<Cap>& network = flow_.network;
    Buffer<Node> order = all_nodes(network.num_nodes());
    for (const Node node : order) try_neighbors(node);
    run_->random.shuffle(order);
    sort_by_falling_key(order, [&](Node node) { return network.capacity(node); }, run_->monitor);

    std::vector<bool> is_earlier(order.size());
    std::size_t first = 0;
    for (Cap weight = 0; first < order.size() && weight < bound_; ++first) {
      try_pairs(order[first], std::span(order).first(first));
      is_earlier[order[first]] = true;
      weight += network.capacity(order[first]);
    }
    // In a random order, the earlier nodes lie all over the graph.
    std::span<Node> later = std::span(order).subspan(first);
    run_->random.shuffle(later);
    for (const Node node : later) {
      try_flow(node, [&](Node other) -> bool { return is_earlier[other]; });
      is_earlier[node] = true;
    }
    return std::move(best_);
  }

 private:
  void try_neighbors(Node node) {
    NodeNetwork<Cap>& network = flow_.network;
    run_->monitor.tick(1 + network.degree(node));
    const Cap value = network.capacity_around(node);
    if (value >= bound_ || network.degree(node) == network.num_nodes() - 1) return;
    bound_ = value;
    best_ = {neighbors_of(node), {node}};
  }

  std::vector<Node> neighbors_of(Node node) {
    std::vector<Node> neighbors(flow_.network.degree(node));
    for (Node index = 0; index < count_of(neighbors); ++index) {
      neighbors[index] = flow_.network.neighbor(node, index);
    }
    return neighbors;
  }

  void try_pairs(Node node, std::span<const Node> others) {
    std::vector<Node> neighbors = neighbors_of(node);
    std::ranges::sort(neighbors);
    run_->monitor.tick(neighbors.size() + others.size());
    for (const Node other : others) {
      if (std::ranges::binary_search(neighbors, other)) continue;
      const Spared spared(flow_.network, other);
      try_flow(node, [other](Node sink) { return sink == other; });
    }
  }

  template <class IsSink>
  void try_flow(Node node, IsSink is_sink) {
    const Spared spared(flow_.network, node);
    ++run_->stats.flows;
    const Cap value = flow_.solve({&node, 1}, is_sink, bound_, run_->monitor);
    if (value == bound_) return;
    bound_ = value;
    best_ = flow_.separator();
  }

  NodeFlow<Cap> flow_;
  Cap bound_ = infinite<Cap>;
  std::optional<Separator> best_;
  Run* run_;
};

}  // namespace ghcore::detail::nodes
