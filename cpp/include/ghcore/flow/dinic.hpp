#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>
#include <span>
#include <vector>

#include "ghcore/flow/residual_network.hpp"
#include "ghcore/flow/sink_arcs.hpp"
#include "ghcore/graph/graph.hpp"
#include "ghcore/support/run.hpp"
#include "ghcore/support/types.hpp"

namespace ghcore::detail {

/// Maximum flows between sets of nodes of one graph, by Dinic's algorithm. After the O(n + m)
/// set-up, a flow costs only the arcs that its searches reach, and at most O(n^2 m).
template <Capacity Cap>
class Dinic {
 public:
  Dinic(const Graph<Cap>& graph, Run& run)
      : network_(graph, run.monitor),
        sink_arcs_(graph.num_nodes()),
        num_edges_(graph.num_edges()),
        level_(graph.num_nodes(), unreached),
        next_arc_(graph.num_nodes()),
        run_(&run) {}

  /// The value of a maximum flow from `sources` to `sinks`, or `limit` if that is less. No node is
  /// listed twice. It replaces the last flow.
  Cap solve(std::span<const Node> sources, std::span<const Node> sinks,
            Cap limit = unlimited<Cap>) {
    network_.clear_flow();
    sink_arcs_.gather(network_, sinks, run_->monitor);
    return run_phases(sources, Listed(), limit);
  }

  Cap solve(Node source, Node target, Cap limit = unlimited<Cap>) {
    return solve({&source, 1}, {&target, 1}, limit);
  }

  /// For sinks that are too many to list: those for which `is_sink` holds.
  template <class IsSink>
  Cap solve_to_any(Node source, IsSink is_sink, Cap limit) {
    network_.clear_flow();
    return run_phases({&source, 1}, is_sink, limit);
  }

  /// After a flow below its limit: the smallest side of a minimum cut that holds the sources (the
  /// "latest" cut). Every such side contains it.
  [[nodiscard]] const std::vector<Node>& source_side() const { return reached_; }
  [[nodiscard]] bool on_source_side(Node node) const { return level_[node] >= 0; }

  [[nodiscard]] const ResidualNetwork<Cap>& network() const { return network_; }

 private:
  static constexpr Node unreached = -1;

  /// Stands for `is_sink` when the sinks are in `sink_arcs_`.
  struct Listed {
    bool operator()(Node /*node*/) const { return false; }
  };

  template <class IsSink>
  Cap run_phases(std::span<const Node> sources, IsSink is_sink, Cap limit) {
    run_->count_flow(num_edges_);
    Cap value = 0;
    while (value < limit && find_levels(sources, is_sink)) {
      for (const Node source : sources) value += send_blocking_flow(source, is_sink, limit - value);
    }
    return value;
  }

  void forget_levels() {
    for (const Node node : reached_) level_[node] = unreached;
    reached_.clear();
  }

  void reach(Node node, Node level) {
    level_[node] = level;
    next_arc_[node] = network_.range(node).begin;
    reached_.push_back(node);
  }

  /// Searches breadth first up to the first level that has an arc to a sink.
  template <class IsSink>
  bool find_levels(std::span<const Node> sources, IsSink is_sink) {
    forget_levels();
    for (const Node source : sources) reach(source, 0);
    for (std::size_t done = 0; done < reached_.size();) {
      const Node node = reached_[done++];
      last_level_ = level_[node];
      if (std::same_as<IsSink, Listed> && find_sink_arc(node, is_sink)) return true;
      run_->monitor.tick(1 + network_.range(node).size());
      for (const Arc<Cap>& arc : network_.arcs(node)) {
        if (level_[arc.head] >= 0 || arc.residual == 0) continue;
        if (is_sink(arc.head)) return true;
        reach(arc.head, level_[node] + 1);
      }
    }
    return false;
  }

  /// Moves the node's next arc to one with residual whose head is wanted, if there is one.
  template <class IsWanted>
  bool find_next_arc(Node node, IsWanted is_wanted) {
    const ArcId end = network_.range(node).end;
    ArcId arc = next_arc_[node];
    while (arc < end && (!is_wanted(network_[arc].head) || network_[arc].residual == 0)) ++arc;
    run_->monitor.tick(1 + arc - next_arc_[node]);
    next_arc_[node] = arc;
    return arc < end;
  }

  template <class IsSink>
  bool find_sink_arc(Node node, IsSink is_sink) {
    if constexpr (std::same_as<IsSink, Listed>) {
      return sink_arcs_.find(network_, node, next_arc_[node]);
    } else {
      return find_next_arc(node, is_sink);
    }
  }

  template <class IsSink>
  Cap send_blocking_flow(Node source, IsSink is_sink, Cap limit) {
    Cap sent = 0;
    path_.clear();
    run_->monitor.tick(1);
    while (sent < limit) {
      const Node node = path_.empty() ? source : network_[path_.back()].head;
      const Node level = count_of(path_);
      const auto is_next = [&](Node head) { return level_[head] == level + 1; };
      if (level > last_level_) {
        sent += augment(limit - sent);
      } else if (level == last_level_ ? find_sink_arc(node, is_sink)
                                      : find_next_arc(node, is_next)) {
        path_.push_back(next_arc_[node]);
      } else if (path_.empty()) {
        break;
      } else {
        path_.pop_back();
        level_[node] = unreached;  // a dead end
      }
    }
    return sent;
  }

  /// Sends what the path can carry, and cuts it back to before its first full arc.
  Cap augment(Cap amount) {
    for (const ArcId arc : path_) amount = std::min(amount, network_[arc].residual);
    for (const ArcId arc : path_) network_.push(arc, amount);
    run_->monitor.tick(path_.size());
    const auto is_full = [&](ArcId arc) { return network_[arc].residual == 0; };
    path_.erase(std::ranges::find_if(path_, is_full), path_.end());
    return amount;
  }

  ResidualNetwork<Cap> network_;
  SinkArcs<Cap> sink_arcs_;
  std::size_t num_edges_;
  std::vector<Node> level_;
  std::vector<ArcId> next_arc_;
  std::vector<Node> reached_;
  std::vector<ArcId> path_;
  Node last_level_ = 0;
  Run* run_;
};

}  // namespace ghcore::detail
