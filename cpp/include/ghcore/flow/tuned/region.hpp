#pragma once

#include <algorithm>
#include <cstddef>
#include <span>
#include <vector>

#include "ghcore/flow/tuned/frontier.hpp"
#include "ghcore/flow/tuned/preflow.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail::tuned {

/// The nodes that one round of a flow works on: a search from the nodes with excess, breadth-first
/// or by weight.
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
    Cap wide;             ///< If positive, the search is by weight, as `Frontier::start` takes it.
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
    if (is_by_weight()) frontier_.start(flow.network.num_nodes(), nodes_, limits.wide);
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
  [[nodiscard]] std::span<const Node> scanned() const {
    return {(is_by_weight() ? frontier_.taken() : nodes_).data(), scanned_};
  }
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
  [[nodiscard]] bool is_by_weight() const { return limits_.wide > 0; }

  void scan_until(std::size_t fewest, std::size_t volume, Cap capacity) {
    is_by_weight() ? scan_until<true>(fewest, volume, capacity)
                   : scan_until<false>(fewest, volume, capacity);
  }

  template <bool ByWeight>
  [[gnu::noinline, gnu::flatten]] void scan_until(std::size_t fewest, std::size_t volume,
                                                  Cap capacity) {
    while (scanned_ < fewest || (!is_dry() && volume_ < volume && capacity_ < capacity)) {
      const bool has_only_hubs = is_dry_but_for_hubs();
      if (!hubs_.empty() && !is_hub(hubs_.back(), has_only_hubs ? volume : volume_)) [[unlikely]] {
        scan<ByWeight>(hubs_.back());
        hubs_.pop_back();
      } else if (has_only_hubs) {
        return;
      } else if (const Node node = next_to_scan<ByWeight>();
                 is_hub(node, volume_) && scanned_ > num_sources_) {
        hubs_.push_back(node);
      } else {
        scan<ByWeight>(node);
      }
    }
  }

  template <bool ByWeight>
  Node next_to_scan() {
    const std::size_t next = scanned_++;
    return ByWeight && next >= num_sources_ ? frontier_.take() : nodes_[next];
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
  template <bool ByWeight>
  void enter(Node node, Cap residual) {
    if (limits_.bar != unlimited<Cap>) flow_->open_if_at_least(node, limits_.bar);
    const Cap capacity = -flow_->balance[node];
    nodes_.push_back(node);
    if constexpr (ByWeight) frontier_.add(node, residual);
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
  template <bool ByWeight>
  void discover(Node node, Cap residual) {
    enter<ByWeight>(node, residual);
    const Arc<Cap>* const onward = flow_->arc_to_weak_sink(node);
    if (onward == nullptr || flow_->label[node] == 0 || onward->residual < limits_.thin) return;
    if (flow_->label[onward->head] == mark::outside)
      enter<ByWeight>(onward->head, onward->residual);
    if (flow_->label[onward->head] != 0) return;
    flow_->label[node] = 1;
    beside_sinks.push_back(node);
  }

  template <bool ByWeight>
  void scan(Node node) {
    if (flow_->balance[node] <= -limits_.ample) return;
    Node sinks = 0;
    const Label* const label = flow_->label.data();
    const Cap thin = limits_.thin;
    const std::span<const Arc<Cap>> arcs = flow_->network.arcs(node);
    std::size_t read = arcs.size();
    for (const Arc<Cap>& arc : arcs) {
      if (ByWeight && (label[arc.head] == mark::unscanned || label[arc.head] <= 1) &&
          arc.residual >= thin) {
        frontier_.add_again(arc.head, arc.residual);
      }
      // One test passes over all heads but those outside and those with sink capacity.
      if (label[arc.head] + 1 > 1) continue;
      if (arc.residual < thin) {
        skip(arc.residual);
        continue;
      }
      if (label[arc.head] == mark::outside) discover<ByWeight>(arc.head, arc.residual);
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
  Frontier<Cap> frontier_;
  std::size_t num_sources_ = 0;
  std::size_t scanned_ = 0;
  std::size_t volume_ = 0;
  std::size_t unreached_volume_ = 0;
  Cap capacity_ = 0;
  Limits limits_{};
  Cap widest_skipped_ = 0;
};

}  // namespace ghcore::detail::tuned
