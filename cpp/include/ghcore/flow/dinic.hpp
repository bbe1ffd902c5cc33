#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "ghcore/flow/residual_network.hpp"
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
        num_edges_(graph.num_edges()),
        level_(graph.num_nodes(), unreached),
        next_arc_(graph.num_nodes()),
        run_(&run) {}

  /// The value of a maximum flow from `sources` to `sinks`, or `limit` if that is less. The sets
  /// are disjoint, and hold no node twice. It replaces the last flow.
  Cap solve(std::span<const Node> sources, std::span<const Node> sinks,
            Cap limit = unlimited<Cap>) {
    network_.clear_flow();
    run_->count_flow(num_edges_);
    forget_levels();
    for (const Node node : sinks) level_[node] = sink;
    Cap value = 0;
    while (value < limit && find_levels(sources)) {
      for (const Node source : sources) value += send_blocking_flow(source, limit - value);
    }
    for (const Node node : sinks) level_[node] = unreached;
    return value;
  }

  Cap solve(Node source, Node target, Cap limit = unlimited<Cap>) {
    return solve({&source, 1}, {&target, 1}, limit);
  }

  /// After a flow below its limit: the smallest side of a minimum cut that holds the sources (the
  /// "latest" cut). Every such side contains it.
  [[nodiscard]] const std::vector<Node>& source_side() const { return reached_; }
  [[nodiscard]] bool on_source_side(Node node) const { return level_[node] >= 0; }

  [[nodiscard]] const ResidualNetwork<Cap>& network() const { return network_; }

 private:
  static constexpr Node unreached = -1;
  static constexpr Node sink = -2;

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
  bool find_levels(std::span<const Node> sources) {
    forget_levels();
    for (const Node source : sources) reach(source, 0);
    for (std::size_t done = 0; done < reached_.size();) {
      const Node node = reached_[done++];
      run_->monitor.tick(1 + network_.range(node).size());
      for (const Arc<Cap>& arc : network_.arcs(node)) {
        if (level_[arc.head] >= 0 || arc.residual == 0) continue;
        if (level_[arc.head] == sink) {
          last_level_ = level_[node];
          return true;
        }
        reach(arc.head, level_[node] + 1);
      }
    }
    return false;
  }

  /// Moves the node's next arc to one that leads a level on, if there is one.
  bool find_next_arc(Node node) {
    const Node wanted = level_[node] == last_level_ ? sink : level_[node] + 1;
    const ArcId end = network_.range(node).end;
    ArcId arc = next_arc_[node];
    while (arc < end && (level_[network_[arc].head] != wanted || network_[arc].residual == 0)) {
      ++arc;
    }
    run_->monitor.tick(1 + arc - next_arc_[node]);
    next_arc_[node] = arc;
    return arc < end;
  }

  Cap send_blocking_flow(Node source, Cap limit) {
    Cap sent = 0;
    path_.clear();
    while (sent < limit) {
      const Node node = path_.empty() ? source : network_[path_.back()].head;
      if (level_[node] == sink) {
        sent += augment(limit - sent);
      } else if (find_next_arc(node)) {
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
  std::size_t num_edges_;
  std::vector<Node> level_;
  std::vector<ArcId> next_arc_;
  std::vector<Node> reached_;
  std::vector<ArcId> path_;
  Node last_level_ = 0;
  Run* run_;
};

}  // namespace ghcore::detail
