#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "ghcore/flow/node_network.hpp"
#include "ghcore/flow/node_paths.hpp"
#include "ghcore/flow/tuned/router.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail {

/// Maximum flows under node capacities, by the tuned push-relabel. Each costs only what its
/// searches reach. After an exception, the network is of no more use.
///
/// A flow ends at the exits of its sinks, so a cut may take a sink. It starts at an entry, or to
/// spare its source, at an exit.
template <Capacity Cap>
class NodeFlow {
 public:
  /// It doesn't scale the capacities, which costs more than it saves here, even if they vary
  /// widely.
  explicit NodeFlow(Monitor& monitor) : router_({}, false, monitor), monitor_(&monitor) {}

  /// The value of a maximum flow to the nodes with `is_sink(node)`, or `limit` if that is less.
  /// `limit` is at most `infinite`, and the source is no sink.
  template <class IsSink>
  Cap solve(NodeNetwork<Cap>& network, Node source_half, const IsSink& is_sink, Cap limit) {
    start(network, is_sink);
    const Cap value = send(network, source_half, limit);
    finish(network);
    return value;
  }

  /// The same from the entries of many sources, with no limit. Returns whether there is a cut.
  ///
  /// Each source sends more than can leave it. What that cuts off is closed to the next ones.
  template <class IsSink>
  bool solve_from_all(NodeNetwork<Cap>& network, std::span<const Node> sources,
                      const IsSink& is_sink) {
    start(network, is_sink);
    const bool has_cut = std::ranges::all_of(sources, [&](Node source) {
      if (network.flow.label[entry_of(source)] == tuned::mark::closed) return true;
      const Cap most = std::min(network.capacity(source), network.capacity_around(source));
      const Cap supply = std::min(most + 1, infinite<Cap>);
      return send(network, entry_of(source), supply) < supply;
    });
    finish(network);
    return has_cut;
  }

  /// The sinks at which the last flow ended.
  [[nodiscard]] const std::vector<Node>& sinks_in_use() const { return in_use_; }

  /// After a flow below its limit: the minimum cut nearest to the sources.
  Separator separator(const NodeNetwork<Cap>& network) {
    is_listed_.resize(std::max<std::size_t>(is_listed_.size(), network.num_nodes()));
    Separator cut;
    const auto list = [&](std::vector<Node>& nodes, Node node) {
      if (!is_listed_[node]) nodes.push_back(node);
      is_listed_[node] = true;
    };
    for (const Node half : cut_off_) {
      if (half == exit_of(node_of(half))) list(cut.side, node_of(half));
    }
    for (const Node half : cut_off_) list(cut.nodes, node_of(half));
    for (const Node node : cut.side) {
      monitor_->tick(1 + network.degree(node));
      network.for_each_neighbor(node, [&](Node other) { list(cut.nodes, other); });
    }
    for (const Node node : cut.side) is_listed_[node] = false;
    for (const Node node : cut.nodes) is_listed_[node] = false;
    return cut;
  }

 private:
  struct Supply {
    Node half;
    Cap amount;
  };

  template <class IsSink>
  void start(NodeNetwork<Cap>& network, const IsSink& is_sink) {
    cut_off_.clear();
    network.flow.sink_test = [&is_sink](Node half) {
      return half == exit_of(node_of(half)) && is_sink(node_of(half));
    };
  }

  Cap send(NodeNetwork<Cap>& network, Node half, Cap amount) {
    if (amount == 0) return 0;
    supplies_.push_back({half, amount});
    network.flow.balance[half] += amount;
    paths_.send(network, half, *monitor_);
    if (network.flow.balance[half] == 0) return amount;
    router_.overflowing.assign(1, half);
    const Cap value = router_.route(network.flow, {.supply = amount,
                                                   .wanted = amount,
                                                   .live_arcs = network.flow.network.num_arcs(),
                                                   .sinks = {}});
    if (value == amount) return value;
    for (const Node stuck : router_.side()) {
      network.flow.label[stuck] = tuned::mark::closed;
      cut_off_.push_back(stuck);
    }
    return value;
  }

  void finish(NodeNetwork<Cap>& network) {
    in_use_.clear();
    network.flow.for_each_tested_in_use([&](Node half) { in_use_.push_back(node_of(half)); });
    network.flow.clear(IgnoreFlow());
    network.flow.sink_test = nullptr;
    for (const auto [half, amount] : supplies_) network.flow.balance[half] -= amount;
    supplies_.clear();
    for (const Node half : cut_off_) network.flow.label[half] = tuned::mark::outside;
  }

  NodePaths<Cap> paths_;
  tuned::Router<Cap> router_;
  Monitor* monitor_;
  std::vector<Supply> supplies_;
  std::vector<Node> cut_off_;  // the halves that reach no sink
  std::vector<Node> in_use_;
  std::vector<bool> is_listed_;
};

}  // namespace ghcore::detail
