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

  /// `is_end(node)` holds for the sinks, and for sources that no flow enters. Their lists are not
  /// read. Any other node's balance is what it has gained.
  template <class IsEnd>
  void run(Preflow<Cap>& flow, IsEnd is_end) {
    flow_ = &flow;
    const ResidualNetwork<Cap>& network = flow.network;
    place_.resize(network.num_nodes(), untouched);
    next_.resize(network.num_nodes());
    touched_.clear();
    for (const ArcId id : network.used()) {
      for (const Node node : {network[id].head, network[network[id].mate].head}) {
        if (place_[node] != untouched) continue;
        touched_.push_back(node);
        place_[node] = is_end(node) ? finished : waiting;
        next_[node] = network.range(node).begin;
      }
    }
    for (const Node node : touched_) {
      if (place_[node] == waiting) search_from(node);
    }
    for (const Node node : touched_) place_[node] = untouched;
    for (const Node node : postorder_) {
      if (flow.balance[node] > 0) return_excess(node);
    }
    postorder_.clear();
  }

 private:
  // A node's place is on the path, from 0, or one of these.
  static constexpr Node finished = -1;
  static constexpr Node untouched = -2;
  static constexpr Node waiting = -3;  // its next arc holds, even if it was on the path before

  void enter(Node node) {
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
    for (; count_of(path_) > emptied + 1; path_.pop_back()) place_[path_.back()] = waiting;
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
  std::vector<Node> touched_;
  std::vector<Node> path_;
  std::vector<Node> postorder_;
};

}  // namespace ghcore::detail::tuned
