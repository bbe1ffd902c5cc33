#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "ghcore/methods/local/preflow.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail::local {

/// The nodes that one round of a flow works on: a breadth-first search from the nodes with excess.
///
/// It leaves label 0 on the nodes with room, and label 1 on the scanned nodes beside them.
template <Capacity Cap>
class Region {
 public:
  Region(Preflow<Cap>& flow, Monitor& monitor) : flow_(&flow), monitor_(&monitor) {}

  /// Starts from the nodes with excess. The search opens weak sinks of strength at least `bar`.
  void start(const std::vector<Node>& overflowing, Cap bar) {
    nodes_ = overflowing;
    for (const Node node : nodes_) flow_->label[node] = mark::unscanned;
    num_sources_ = nodes_.size();
    scanned_ = volume_ = 0;
    room_ = 0;
    bar_ = bar;
    beside_room.clear();
  }

  /// Searches on until it has read `volume` arcs, found `room`, or run dry.
  void grow(std::size_t volume, Cap room) {
    while (scanned_ < nodes_.size() && volume_ < volume && room_ < room) scan(nodes_[scanned_++]);
  }

  [[nodiscard]] bool is_dry() const { return scanned_ == nodes_.size(); }
  [[nodiscard]] bool has_room() const { return room_ > 0; }
  [[nodiscard]] std::size_t volume() const { return volume_; }
  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  [[nodiscard]] std::span<const Node> sources() const { return {nodes_.data(), num_sources_}; }

  /// Extends `side`, which lists the sinks, by every node from which flow can still reach room.
  /// Returns false if one of those is in the region, or if that would read more than `budget` arcs.
  bool close_sink_side(std::vector<Node>& side, std::size_t budget) {
    const std::size_t num_sinks = side.size();
    bool apart = true;
    const auto add = [&](Node node) {
      apart &= flow_->label[node] >= mark::outside;
      if (flow_->label[node] != mark::outside) return;
      flow_->label[node] = mark::sink_side;
      side.push_back(node);
    };
    flow_->for_each_open([&](Node node) {
      if (flow_->balance[node] < 0) add(node);
    });
    for (std::size_t done = 0; apart && done < side.size(); ++done) {
      const std::size_t cost = 1 + flow_->network.range(side[done]).size();
      apart = cost <= budget;
      if (!apart) break;
      budget -= cost;
      monitor_->tick(cost);
      for (const Arc<Cap>& arc : flow_->network.arcs(side[done])) {
        if (flow_->label[arc.head] > mark::outside) continue;
        if (done < num_sinks ? flow_->balance[arc.head] < 0 : flow_->residual_back(arc) > 0) {
          add(arc.head);
        }
      }
    }
    for (std::size_t i = num_sinks; i < side.size(); ++i) flow_->label[side[i]] = mark::outside;
    return apart;
  }

  /// Ends the round, and lists the nodes that still have excess.
  void finish(std::vector<Node>& overflowing) {
    overflowing.clear();
    for (const Node node : nodes_) {
      flow_->label[node] = mark::outside;
      if (flow_->balance[node] > 0) overflowing.push_back(node);
    }
  }

  std::vector<Node> beside_room;

 private:
  void discover(Node node, Cap residual) {
    if (bar_ != unlimited<Cap>) flow_->open_if_at_least(node, bar_);
    const Cap balance = flow_->balance[node];
    flow_->label[node] = balance < 0 ? 0 : mark::unscanned;
    // Only the room that the arc can fill counts, and the cap keeps the sum from overflowing.
    if (balance < 0) room_ = std::min(room_ + std::min(-balance, residual), unlimited<Cap> / 2);
    nodes_.push_back(node);
  }

  void scan(Node node) {
    bool is_beside_room = false;
    const std::span<const Arc<Cap>> arcs = flow_->network.arcs(node);
    for (const Arc<Cap>& arc : arcs) {
      if (arc.residual == 0) continue;
      if (flow_->label[arc.head] == mark::outside) discover(arc.head, arc.residual);
      is_beside_room |= flow_->label[arc.head] == 0;
    }
    volume_ += 1 + arcs.size();
    monitor_->tick(1 + arcs.size());
    if (flow_->label[node] == 0) return;
    flow_->label[node] = is_beside_room ? 1 : mark::unreached;
    if (is_beside_room) beside_room.push_back(node);
  }

  Preflow<Cap>* flow_;
  Monitor* monitor_;
  std::vector<Node> nodes_;  // in the order found; the first `scanned_` have been read
  std::size_t num_sources_ = 0;
  std::size_t scanned_ = 0;
  std::size_t volume_ = 0;
  Cap room_ = 0;
  Cap bar_ = 0;
};

}  // namespace ghcore::detail::local
