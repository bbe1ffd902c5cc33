#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "ghcore/cuts/subgraphs/peeling/pseudoflow.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail::subgraphs {

/// Raises a pseudoflow by Dinic's blocking flows, wide paths first. Each search stops soon after
/// its last find, so the cost follows the distance to the demands and not the size of the graph.
template <Capacity Cap>
class Augmenter {
 public:
  Augmenter(Pseudoflow<Cap>& flow, Monitor& monitor)
      : flow_(&flow), monitor_(&monitor), visits_(flow.network().num_nodes()) {}

  /// Raises the flow to `needed`, and goes on for as long again as it has been since `start`, so
  /// that the flow outlasts some removals. If less fits, returns the side of a minimum cut.
  std::vector<Node> raise(Cap needed, std::uint64_t start) {
    needed_ = needed;
    start_ = start;
    deadline_ = never;
    watch_value();
    for (Cap widest = needed; widest > 0 && monitor_->work() <= deadline_;) {
      const Cap before = flow_->value();
      width_ = std::clamp<Cap>(before < needed ? needed - before : needed / narrowing, 1, widest);
      if (assign_levels()) block();
      if (flow_->value() > before) continue;
      if (before >= needed) break;
      widest = (width_ + narrowing - 2) / narrowing;  // 0 only after a width of 1
    }
    return flow_->value() < needed ? reached_ : std::vector<Node>();
  }

 private:
  static constexpr std::uint64_t never = UINT64_MAX;
  /// When no path is wide enough, the width falls by this factor. A higher one means fewer failed
  /// searches, but more paths.
  static constexpr Cap narrowing = 4;

  struct Visit {
    Node level = no_node;
    ArcId next_arc = 0;
  };

  [[nodiscard]] std::uint64_t as_long_again(std::uint64_t start) const {
    return std::min(deadline_, (2 * monitor_->work()) - start);
  }

  void watch_value() {
    if (flow_->value() >= needed_) deadline_ = as_long_again(start_);
  }

  void reach(Node node, Node level) {
    visits_[node] = {level, flow_->network().range(node).begin};
    reached_.push_back(node);
  }

  /// A breadth-first search from all supplies. Returns whether it met a demand.
  bool assign_levels() {
    search_start_ = monitor_->work();
    for (const Node node : reached_) visits_[node].level = no_node;
    reached_.clear();
    monitor_->tick(flow_->unbalanced().size());
    for (const Node node : flow_->unbalanced()) {
      if (flow_->supply(node) >= width_) reach(node, 0);
    }
    bool has_met_demand = false;
    std::uint64_t end = deadline_;
    for (std::size_t next = 0; next < reached_.size();) {
      const Node node = reached_[next++];
      for (const Arc<Cap>& arc : flow_->network().arcs(node)) {
        monitor_->tick(1);
        if (monitor_->work() > end) return has_met_demand;
        if (flow_->room(arc) < width_ || visits_[arc.head].level != no_node) continue;
        if (flow_->demand(arc.head) < width_) {
          reach(arc.head, visits_[node].level + 1);
        } else if (!has_met_demand) {
          has_met_demand = true;
          end = as_long_again(search_start_);
        }
      }
    }
    return has_met_demand;
  }

  /// Fills the paths that go up one level at each step.
  void block() {
    block_end_ = deadline_;
    for (const Node node : flow_->unbalanced()) {
      if (visits_[node].level == 0) block_from(node);
    }
  }

  void block_from(Node root) {
    const ResidualNetwork<Cap>& network = flow_->network();
    path_.clear();
    while (flow_->supply(root) >= width_ && monitor_->work() <= block_end_) {
      monitor_->tick(1);
      const Node node = path_.empty() ? root : network[path_.back()].head;
      Visit& visit = visits_[node];
      if (visit.next_arc == network.range(node).end) {
        visit.level = no_node;
        if (path_.empty()) return;
        path_.pop_back();
        continue;
      }
      const Arc<Cap>& arc = network[visit.next_arc];
      const bool is_wide = flow_->room(arc) >= width_;
      if (is_wide && flow_->demand(arc.head) >= width_) {
        path_.push_back(visit.next_arc);
        fill_path(root);
      } else if (is_wide && visits_[arc.head].level == visit.level + 1) {
        path_.push_back(visit.next_arc);
      } else {
        ++visit.next_arc;
      }
    }
  }

  /// Leaves the start of the path that is still wide.
  void fill_path(Node root) {
    monitor_->tick(path_.size());
    flow_->augment(root, path_);
    watch_value();
    block_end_ = as_long_again(search_start_);
    path_.pop_back();
    const auto is_narrow = [&](ArcId arc) { return flow_->network()[arc].residual < width_; };
    path_.erase(std::ranges::find_if(path_, is_narrow), path_.end());
  }

  Pseudoflow<Cap>* flow_;
  Monitor* monitor_;
  std::vector<Visit> visits_;
  std::vector<Node> reached_;
  std::vector<ArcId> path_;
  Cap needed_ = 0;
  Cap width_ = 1;  // narrower arcs, supplies and demands don't count
  std::uint64_t start_ = 0;
  std::uint64_t deadline_ = never;
  std::uint64_t search_start_ = 0;
  std::uint64_t block_end_ = never;
};

}  // namespace ghcore::detail::subgraphs
