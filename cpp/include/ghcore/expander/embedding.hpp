#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "ghcore/expander/cluster.hpp"
#include "ghcore/expander/local_flow.hpp"
#include "ghcore/expander/spectral.hpp"
#include "ghcore/support/buffer.hpp"
#include "ghcore/support/monitor.hpp"
#include "ghcore/support/types.hpp"

namespace ghcore::detail::expander {

/// Weighted matchings, each link of which is routed along a path of a cluster. The loads are summed
/// over those very paths, so the embedding holds whatever rounding did to the flows.
class Embedding {
 public:
  /// The cluster outlives this object.
  Embedding(const Cluster& cluster, Monitor& monitor)
      : cluster_(&cluster),
        load_(cluster.head.size(), 0),
        depth_(cluster.size(), off_path),
        monitor_(&monitor) {}

  /// Takes the flow of `supply` apart into paths, and links the ends of each.
  void add_matching(const LocalFlow& solved, std::span<const double> supply) {
    flow_ = solved.flow();
    next_arc_ = cluster_->first;
    unmatched_.resize(supply.size());
    for (std::size_t i = 0; i < supply.size(); ++i) {
      const double excess = solved.excess()[i];
      unmatched_[i] = supply[i] - std::min(excess, std::max(0.0, supply[i]));
    }
    for (Node source = 0; source < cluster_->size(); ++source) match(source);
    monitor_->for_each_index(static_cast<ArcId>(load_.size()), [&](ArcId arc) {
      const double load = load_[arc] + load_[solved.mate(arc)];
      congestion_ = std::max(congestion_, load / cluster_->weight[arc]);
    });
  }

  [[nodiscard]] std::span<const Link> links() const { return links_; }
  /// The largest ratio of an edge's load to its weight.
  [[nodiscard]] double congestion() const { return congestion_; }

  /// The weight that each arc has left when the links are routed at `scale` times their weight,
  /// which is at most 1 / congestion. Those links and these arcs together weigh no more across any
  /// cut than the cluster does.
  [[nodiscard]] Buffer<double> spare_weights(const LocalFlow& network, double scale) const {
    Buffer<double> spare(load_.size());
    monitor_->for_each_index(static_cast<ArcId>(load_.size()), [&](ArcId arc) {
      spare[arc] = cluster_->weight[arc] - (scale * (load_[arc] + load_[network.mate(arc)]));
    });
    return spare;
  }

 private:
  static constexpr Node off_path = -1;

  /// Follows the flow from `source` depth first, until all that it sent is matched.
  void match(Node source) {
    depth_[source] = 0;
    while (unmatched_[source] > 0) {
      const Node tip = path_.empty() ? source : cluster_->head[path_.back()];
      if (unmatched_[tip] < 0) {
        link(source, tip);
      } else if (find_next_arc(tip)) {
        advance(next_arc_[tip]);
      } else if (path_.empty()) {
        break;
      } else {  // a dead end, left by rounding or by supply that did not arrive
        flow_[path_.back()] = 0;
        shorten(path_.size() - 1);
      }
    }
    shorten(0);
    depth_[source] = off_path;
  }

  bool find_next_arc(Node vertex) {
    ArcId& arc = next_arc_[vertex];
    const ArcId start = arc;
    while (arc < cluster_->first[vertex + 1] && flow_[arc] <= 0) ++arc;
    monitor_->tick(1 + arc - start);
    return arc < cluster_->first[vertex + 1];
  }

  void advance(ArcId arc) {
    const Node head = cluster_->head[arc];
    if (depth_[head] == off_path) {
      path_.push_back(arc);
      depth_[head] = count_of(path_);
      return;
    }
    const double amount = bottleneck(depth_[head], flow_[arc]);  // of a cycle, which is cancelled
    flow_[arc] -= amount;
    take_off(depth_[head], amount);
  }

  void link(Node source, Node sink) {
    const double amount = bottleneck(0, std::min(unmatched_[source], -unmatched_[sink]));
    unmatched_[source] -= amount;
    unmatched_[sink] += amount;
    links_.push_back({source, sink, amount});
    for (const ArcId arc : path_) load_[arc] += amount;
    take_off(0, amount);
  }

  [[nodiscard]] double bottleneck(std::size_t from, double amount) const {
    for (const ArcId arc : std::span(path_).subspan(from)) amount = std::min(amount, flow_[arc]);
    return amount;
  }

  /// Takes flow off the path from an index on, and cuts it back to before its first empty arc.
  void take_off(std::size_t from, double amount) {
    monitor_->tick(path_.size() - from);
    for (const ArcId arc : std::span(path_).subspan(from)) flow_[arc] -= amount;
    while (from < path_.size() && flow_[path_[from]] > 0) ++from;
    shorten(from);
  }

  void shorten(std::size_t length) {
    for (; path_.size() > length; path_.pop_back()) depth_[cluster_->head[path_.back()]] = off_path;
  }

  const Cluster* cluster_;
  std::vector<Link> links_;
  Buffer<double> load_;  // by arc: an edge's load is that of its two arcs
  double congestion_ = 0;
  Buffer<double> flow_;
  std::vector<double> unmatched_;
  std::vector<ArcId> next_arc_;
  std::vector<ArcId> path_;
  std::vector<Node> depth_;
  Monitor* monitor_;
};

}  // namespace ghcore::detail::expander
