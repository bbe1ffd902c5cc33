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
  GlobalCut(NodeNetwork<Cap> network, Run& run)
      : network_(std::move(network)),
        flow_(run.monitor),
        is_neighbor_(network_.num_nodes()),
        run_(&run) {}

  /// Empty if there is no cut.
  std::optional<Separator> find() && {
    Buffer<Node> order = all_nodes(network_.num_nodes());
    for (const Node node : order) try_neighbors(node);
    run_->random.shuffle(order);
    sort_by_falling_key(order, [&](Node node) { return network_.capacity(node); }, run_->monitor);

    std::vector<bool> is_earlier(order.size());
    std::size_t first = 0;
    for (Cap weight = 0; first < order.size() && weight < bound_; ++first) {
      try_pairs(order[first], std::span(order).first(first));
      is_earlier[order[first]] = true;
      weight += network_.capacity(order[first]);
    }
    // In a random order, the earlier nodes lie all over the graph.
    std::span<Node> later = std::span(order).subspan(first);
    run_->random.shuffle(later);
    for (const Node node : later) {
      try_flow(node, is_earlier);
      is_earlier[node] = true;
      network_.put_up_signposts(node, static_cast<Node>(++first), run_->monitor);
    }
    return std::move(best_);
  }

 private:
  void try_neighbors(Node node) {
    run_->monitor.tick(1 + network_.degree(node));
    const Cap value = network_.capacity_around(node);
    if (value >= bound_ || network_.degree(node) == network_.num_nodes() - 1) return;
    bound_ = value;
    best_ = {network_.neighbors(node), {node}};
  }

  /// A flow to the neighbours of a node is one to the node itself, which it spares.
  void try_pairs(Node node, std::span<const Node> others) {
    run_->monitor.tick(network_.degree(node) + others.size());
    network_.for_each_neighbor(node, [&](Node neighbor) { is_neighbor_[neighbor] = true; });
    for (const Node other : others) {
      if (!is_neighbor_[other]) try_flow(other, is_neighbor_);
    }
    network_.for_each_neighbor(node, [&](Node neighbor) { is_neighbor_[neighbor] = false; });
  }

  void try_flow(Node node, const std::vector<bool>& sinks) {
    ++run_->stats.flows;
    const auto is_sink = [&](Node other) -> bool { return sinks[other]; };
    const Cap value = flow_.solve(network_, exit_of(node), is_sink, bound_);
    if (value == bound_) return;
    bound_ = value;
    best_ = flow_.separator(network_);
  }

  NodeNetwork<Cap> network_;
  NodeFlow<Cap> flow_;
  std::vector<bool> is_neighbor_;
  Cap bound_ = infinite<Cap>;
  std::optional<Separator> best_;
  Run* run_;
};

}  // namespace ghcore::detail::nodes
