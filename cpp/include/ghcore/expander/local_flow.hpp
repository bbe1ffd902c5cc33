#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "ghcore/expander/cluster.hpp"
#include "ghcore/support/buffer.hpp"
#include "ghcore/support/monitor.hpp"
#include "ghcore/support/types.hpp"

namespace ghcore::detail::expander {

/// Push-relabel with a ceiling on the heights (Saranurak and Wang's Unit-Flow, with weights). It
/// spreads supplies to vertices with sink capacity. Supply that is left over sits at the ceiling,
/// behind a sparse cut between two heights. After the set-up, the work follows the arcs that the
/// flow nears.
class LocalFlow {
 public:
  /// The cluster outlives this object.
  LocalFlow(const Cluster& cluster, Monitor& monitor)
      : cluster_(&cluster), mate_(cluster.head.size()), monitor_(&monitor) {
    std::vector<ArcId> next = cluster.first;
    monitor.for_each_index(mate_.size(),
                           [&](std::size_t arc) { mate_[arc] = next[cluster.head[arc]]++; });
  }

  /// Routes positive `supply` to negative, through arcs of capacity `share` times their weight,
  /// and says whether all of it arrived. A vertex marked in `closed`, if given, takes no part.
  bool route(std::vector<double> supply, double share, Node ceiling, const Side& closed = {}) {
    excess_ = std::move(supply);
    share_ = share;
    ceiling_ = ceiling;
    flow_.assign(mate_.size(), 0);
    height_.assign(excess_.size(), 0);
    next_arc_ = cluster_->first;
    std::vector<Node> active;
    for (Node vertex = 0; vertex < cluster_->size(); ++vertex) {
      if (!closed.empty() && closed[vertex] != 0) {
        height_[vertex] = out_of_reach();
      } else if (excess_[vertex] > 0) {
        active.push_back(vertex);
      }
    }
    relabel_work_ = 0;
    bool routed = true;
    for (; !active.empty(); active.swap(woken_)) {
      woken_.clear();
      for (const Node vertex : active) {
        if (relabel_work_ > mate_.size() + excess_.size()) relabel_all();
        discharge(vertex);
        routed &= excess_[vertex] <= 0;
      }
    }
    if (!routed) relabel_all();
    return routed;
  }

  /// A ceiling at which some level cut is about as sparse as a minimum cut: below it, the volume
  /// above a level can't keep growing by a share of `demand` in each step.
  [[nodiscard]] Node ceiling_for(double share, double demand) const {
    const auto size = static_cast<double>(cluster_->size());
    const double steps_to_double = 1 + (share * sum(cluster_->weight) / demand);
    return static_cast<Node>(std::min(size, 4 * steps_to_double * std::log2(size + 1)));
  }

  /// After a flow that left supply over: each vertex's distance to sink capacity, up to the
  /// ceiling.
  [[nodiscard]] const std::vector<Node>& heights() const { return height_; }
  /// The supply that is left at each vertex, or minus the sink capacity.
  [[nodiscard]] const std::vector<double>& excess() const { return excess_; }
  /// The net flow along each arc.
  [[nodiscard]] const Buffer<double>& flow() const { return flow_; }
  [[nodiscard]] ArcId mate(ArcId arc) const { return mate_[arc]; }

 private:
  [[nodiscard]] Node out_of_reach() const { return ceiling_ + 1; }
  [[nodiscard]] double capacity(ArcId arc) const { return share_ * cluster_->weight[arc]; }

  void discharge(Node vertex) {
    const ArcId end = cluster_->first[vertex + 1];
    while (height_[vertex] < ceiling_) {
      monitor_->tick(1 + end - next_arc_[vertex]);
      for (ArcId arc = next_arc_[vertex]; arc < end; ++arc) {
        if (height_[cluster_->head[arc]] >= height_[vertex] || flow_[arc] >= capacity(arc))
          continue;
        push(vertex, arc);
        if (excess_[vertex] <= 0) {
          next_arc_[vertex] = arc;
          return;
        }
      }
      relabel(vertex);
    }
  }

  void push(Node vertex, ArcId arc) {
    const Node head = cluster_->head[arc];
    const double residual = capacity(arc) - flow_[arc];
    const double amount = std::min(excess_[vertex], residual);
    // A full arc is set, not summed, so that rounding leaves no sliver of it open.
    flow_[arc] = amount < residual ? flow_[arc] + amount : capacity(arc);
    flow_[mate_[arc]] = -flow_[arc];
    excess_[vertex] -= amount;
    const bool idle = excess_[head] <= 0;
    excess_[head] += amount;
    if (idle && excess_[head] > 0) woken_.push_back(head);
  }

  void relabel(Node vertex) {
    Node lowest = ceiling_ - 1;
    cluster_->for_each_arc(vertex, *monitor_, [&](ArcId arc) {
      if (flow_[arc] < capacity(arc)) lowest = std::min(lowest, height_[cluster_->head[arc]]);
    });
    height_[vertex] = lowest + 1;
    next_arc_[vertex] = cluster_->first[vertex];
    relabel_work_ += 1 + cluster_->num_arcs(vertex);
  }

  /// Sets every height to the distance to sink capacity. Single relabels have paid for it in
  /// advance.
  void relabel_all() {
    relabel_work_ = 0;
    next_arc_ = cluster_->first;
    std::vector<Node> reached;
    for (Node vertex = 0; vertex < cluster_->size(); ++vertex) {
      if (height_[vertex] == out_of_reach()) continue;
      height_[vertex] = excess_[vertex] < 0 ? 0 : ceiling_;
      if (height_[vertex] == 0) reached.push_back(vertex);
    }
    for (std::size_t done = 0; done < reached.size(); ++done) {
      const Node above = height_[reached[done]] + 1;
      if (above == ceiling_) break;
      cluster_->for_each_arc(reached[done], *monitor_, [&](ArcId arc) {
        const Node head = cluster_->head[arc];
        if (height_[head] != ceiling_ || -flow_[arc] >= capacity(arc)) return;
        height_[head] = above;
        reached.push_back(head);
      });
    }
  }

  const Cluster* cluster_;
  Buffer<ArcId> mate_;
  Buffer<double> flow_;
  std::vector<double> excess_;
  std::vector<Node> height_;
  std::vector<ArcId> next_arc_;
  std::vector<Node> woken_;
  double share_ = 1;
  Node ceiling_ = 0;
  std::size_t relabel_work_ = 0;
  Monitor* monitor_;
};

}  // namespace ghcore::detail::expander
