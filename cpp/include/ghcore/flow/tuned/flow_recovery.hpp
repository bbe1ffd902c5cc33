#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "ghcore/flow/tuned/preflow.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail::tuned {

/// Turns a preflow into a flow with no cycles: the second phase of push-relabel. A depth-first
/// search cancels the cycles, and then excess goes back to its sources in topological order. It
/// reads only the nodes that the preflow has touched.
template <Capacity Cap>
class FlowRecovery {
 public:
  explicit FlowRecovery(Monitor& monitor) : monitor_(&monitor) {}

  /// Each node's balance is what it has gained, unless `keeps(node)`, as sources and sinks do.
  template <class Keeps>
  void run(Preflow<Cap>& flow, Keeps keeps) {
    flow_ = &flow;
    const ResidualNetwork<Cap>& network = flow.network;
    place_.resize(network.num_nodes(), unseen);
    next_.resize(network.num_nodes());
    for (std::size_t i = 0, count = network.used().size(); i < count; ++i) {
      const Arc<Cap> arc = network[network.used()[i]];
      for (const Node end : {arc.head, network[arc.mate].head}) {
        if (place_[end] != finished) search_from(end);
      }
    }
    for (const Node node : postorder_) {
      place_[node] = unseen;
      if (flow.balance[node] > 0 && !keeps(node)) return_excess(node);
    }
    postorder_.clear();
  }

 private:
  // A node's place is on the path, from 0, or one of these.
  static constexpr Node finished = -1;
  static constexpr Node unseen = -2;
  static constexpr Node dropped = -3;  // from the path; its next arc still holds

  void enter(Node node) {
    if (place_[node] == unseen) next_[node] = flow_->network.range(node).begin;
    place_[node] = count_of(path_);
    path_.push_back(node);
  }

  [[nodiscard]] Cap flow_from(Node node) const {
    return flow_->network.flow(flow_->network[next_[node]]);
  }

  void search_from(Node first) {
    const ResidualNetwork<Cap>& network = flow_->network;
    for (enter(first); !path_.empty();) {
      monitor_->tick(1);
      const Node node = path_.back();
      if (next_[node] == network.range(node).end) {
        place_[node] = finished;
        postorder_.push_back(node);
        path_.pop_back();
        continue;
      }
      const Node head = network[next_[node]].head;
      if (place_[head] == finished || flow_from(node) <= 0) {
        ++next_[node];
      } else if (place_[head] < 0) {
        enter(head);
      } else {
        cancel_cycle(place_[head]);
      }
    }
  }

  /// Cancels the cycle from this place to the path's end, and cuts it back to its first empty arc.
  void cancel_cycle(Node first) {
    Node emptied = first;
    Cap least = unlimited<Cap>;
    for (Node place = first; place < count_of(path_); ++place) {
      const Cap amount = flow_from(path_[place]);
      if (amount < least) emptied = place;
      least = std::min(least, amount);
    }
    monitor_->tick(2 * (path_.size() - first));
    for (Node place = first; place < count_of(path_); ++place) {
      flow_->network.push(next_[path_[place]], -least);
    }
    for (; count_of(path_) > emptied + 1; path_.pop_back()) place_[path_.back()] = dropped;
  }

  void return_excess(Node node) {
    const ArcRange range = flow_->network.range(node);
    monitor_->tick(range.size());
    for (ArcId id = range.begin; id < range.end && flow_->balance[node] > 0; ++id) {
      const Cap inflow = -flow_->network.flow(flow_->network[id]);
      if (inflow > 0) flow_->push(node, id, std::min(inflow, flow_->balance[node]));
    }
  }

  Preflow<Cap>* flow_ = nullptr;
  Monitor* monitor_;
  std::vector<Node> place_;
  std::vector<ArcId> next_;
  std::vector<Node> path_;
  std::vector<Node> postorder_;
};

}  // namespace ghcore::detail::tuned
