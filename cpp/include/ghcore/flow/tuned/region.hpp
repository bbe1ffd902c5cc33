#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "ghcore/flow/tuned/preflow.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail::tuned {

/// The nodes that one round of a flow works on: a breadth-first search from the nodes with excess.
///
/// It leaves label 0 on the nodes with sink capacity, and label 1 on the scanned nodes beside them.
template <Capacity Cap>
class Region {
 public:
  Region(std::size_t longest_plain_list, Monitor& monitor)
      : longest_plain_list_(longest_plain_list), monitor_(&monitor) {}

  struct Limits {
    Cap bar;              ///< The search opens weak sinks with at least this cut.
    Cap thin;             ///< It passes over arcs, excess and sink capacity below this.
    Cap ample;            ///< It doesn't go on from a node with this much sink capacity.
    Node sinks_per_node;  ///< It leaves a node after this many neighbours with sink capacity.
  };

  /// Starts from the nodes with excess.
  void start(Preflow<Cap>& flow, const std::vector<Node>& overflowing, const Limits& limits) {
    flow_ = &flow;
    limits_ = limits;
    limits_.ample = std::max(limits.ample, limits.thin);
    scanned_ = volume_ = unreached_volume_ = 0;
    capacity_ = widest_skipped_ = 0;
    beside_sinks.clear();
    nodes_.clear();
    parked_.clear();
    hubs_.clear();
    for (const Node node : overflowing) {
      if (flow.balance[node] < limits.thin) {
        skip(flow.balance[node]);
        parked_.push_back(node);
      } else {
        flow.label[node] = mark::unscanned;
        nodes_.push_back(node);
      }
    }
    num_sources_ = nodes_.size();
  }

  /// Searches on until it has read `volume` arcs, found `capacity`, or run dry.
  void grow(std::size_t volume, Cap capacity) { scan_until(0, volume, capacity); }

  /// Starting a round costs a step for each source, so each should have its chance.
  void scan_sources() { scan_until(num_sources_, 0, 0); }

  [[nodiscard]] bool is_dry() const { return is_dry_but_for_hubs() && hubs_.empty(); }
  [[nodiscard]] bool is_dry_but_for_hubs() const { return scanned_ == nodes_.size(); }
  [[nodiscard]] Cap thin() const { return limits_.thin; }
  /// The most excess, sink capacity or residual that the search passed over. Only at 0 does dry
  /// mean a cut.
  [[nodiscard]] Cap widest_skipped() const { return widest_skipped_; }
  [[nodiscard]] std::span<const Node> scanned() const { return {nodes_.data(), scanned_}; }
  /// Of the scanned nodes that neither have sink capacity nor are beside it.
  [[nodiscard]] std::size_t unreached_volume() const { return unreached_volume_; }
  /// Whether it grows as in a social network, and not as in a mesh.
  [[nodiscard]] bool is_expanding() const { return nodes_.size() > scanned_ + (scanned_ / 2); }
  [[nodiscard]] bool has_sink_capacity() const { return capacity_ > 0; }
  [[nodiscard]] std::size_t volume() const { return volume_; }
  /// The most arcs of one node that are worth reading, for a search of this size.
  [[nodiscard]] std::size_t longest_list() const { return longest_list_for(volume_); }
  [[nodiscard]] Node num_unread_hubs() const { return count_of(hubs_); }
  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  [[nodiscard]] std::span<const Node> sources() const { return {nodes_.data(), num_sources_}; }

  /// Extends `side`, which lists the sinks, by every node from which flow can still reach sink
  /// capacity. Returns false if one of those is in the region, or if that would read more than
  /// `budget` arcs.
  [[gnu::noinline, gnu::flatten]] bool close_sink_side(Preflow<Cap>& flow, std::vector<Node>& side,
                                                       std::size_t budget) {
    flow_ = &flow;
    const std::size_t num_sinks = side.size();
    bool apart = true;
    const auto add = [&](Node node) {
      apart &= flow_->label[node] > mark::unscanned && flow_->balance[node] <= 0;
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
        const Label label = flow_->label[arc.head];
        if (label == mark::closed || label == mark::sink_side) continue;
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
    for (const Node node : parked_) {
      if (flow_->label[node] == mark::outside) overflowing.push_back(node);
    }
    for (const Node node : nodes_) {
      flow_->label[node] = mark::outside;
      if (flow_->balance[node] > 0) overflowing.push_back(node);
    }
  }

  std::vector<Node> beside_sinks;

 private:
  [[gnu::noinline, gnu::flatten]] void scan_until(std::size_t fewest, std::size_t volume,
                                                  Cap capacity) {
    while (scanned_ < fewest || (!is_dry() && volume_ < volume && capacity_ < capacity)) {
      const bool has_only_hubs = is_dry_but_for_hubs();
      if (!hubs_.empty() && !is_hub(hubs_.back(), has_only_hubs ? volume : volume_)) [[unlikely]] {
        scan(hubs_.back());
        hubs_.pop_back();
      } else if (has_only_hubs) {
        return;
      } else if (const Node node = nodes_[scanned_++];
                 is_hub(node, volume_) && scanned_ > num_sources_) {
        hubs_.push_back(node);
      } else {
        scan(node);
      }
    }
  }

  [[nodiscard]] std::size_t longest_list_for(std::size_t volume) const {
    return longest_plain_list_ + (2 * volume);
  }

  /// A hub waits until the search is of about its size. Or every short search near it would read
  /// all its arcs.
  [[nodiscard]] bool is_hub(Node node, std::size_t volume) const {
    return flow_->network.range(node).size() > longest_list_for(volume);
  }

  void skip(Cap amount) { widest_skipped_ = std::max(widest_skipped_, amount); }

  /// Adds a node that an arc with this residual leads to.
  void enter(Node node, Cap residual) {
    if (limits_.bar != unlimited<Cap>) flow_->open_if_at_least(node, limits_.bar);
    const Cap capacity = -flow_->balance[node];
    nodes_.push_back(node);
    if (capacity < limits_.thin) {
      skip(capacity);
      flow_->label[node] = mark::unscanned;
      return;
    }
    flow_->label[node] = 0;
    // Only the sink capacity that the arc can fill counts, and the cap keeps the sum from
    // overflowing.
    capacity_ = std::min(capacity_ + std::min(capacity, residual), unlimited<Cap> / 2);
  }

  /// Finds a weak sink a level early, which in a dense graph is most of the search.
  void discover(Node node, Cap residual) {
    enter(node, residual);
    const Arc<Cap>* const onward = flow_->arc_to_weak_sink(node);
    if (onward == nullptr || flow_->label[node] == 0 || onward->residual < limits_.thin) return;
    if (flow_->label[onward->head] == mark::outside) enter(onward->head, onward->residual);
    if (flow_->label[onward->head] != 0) return;
    flow_->label[node] = 1;
    beside_sinks.push_back(node);
  }

  void scan(Node node) {
    if (flow_->balance[node] <= -limits_.ample) return;
    Node sinks = 0;
    const Label* const label = flow_->label.data();
    const Cap thin = limits_.thin;
    const std::span<const Arc<Cap>> arcs = flow_->network.arcs(node);
    std::size_t read = arcs.size();
    for (const Arc<Cap>& arc : arcs) {
      // One test passes over all heads but those outside and those with sink capacity.
      if (label[arc.head] + 1 > 1) continue;
      if (arc.residual < thin) {
        skip(arc.residual);
        continue;
      }
      if (label[arc.head] == mark::outside) discover(arc.head, arc.residual);
      sinks += label[arc.head] == 0 ? 1 : 0;
      if (sinks < limits_.sinks_per_node) continue;
      read = &arc - arcs.data();
      break;
    }
    const bool is_beside_sinks = sinks > 0;
    volume_ += 1 + read;
    monitor_->tick(1 + read);
    if (flow_->label[node] <= 1) return;
    flow_->label[node] = is_beside_sinks ? 1 : mark::unreached;
    if (is_beside_sinks) {
      beside_sinks.push_back(node);
    } else {
      unreached_volume_ += 1 + arcs.size();
    }
  }

  std::size_t longest_plain_list_;
  Preflow<Cap>* flow_ = nullptr;
  Monitor* monitor_;
  std::vector<Node> nodes_;   // in the order found; the first `scanned_` have been read
  std::vector<Node> parked_;  // those with too little excess
  std::vector<Node> hubs_;    // those among the first `scanned_` that wait to be read
  std::size_t num_sources_ = 0;
  std::size_t scanned_ = 0;
  std::size_t volume_ = 0;
  std::size_t unreached_volume_ = 0;
  Cap capacity_ = 0;
  Limits limits_{};
  Cap widest_skipped_ = 0;
};

}  // namespace ghcore::detail::tuned
