#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "ghcore/flow/tuned/preflow.hpp"
#include "ghcore/flow/tuned/region.hpp"
#include "ghcore/support/monitor.hpp"
#include "ghcore/support/ranges.hpp"

namespace ghcore::detail::tuned {

/// The nodes of a region that reach sink capacity over wide arcs, which count as sink capacity for
/// one round.
///
/// Excess then enters a well-connected cluster by all its thin edges at once, where distances would
/// have it try them one by one, nearest first.
template <Capacity Cap>
class WideRegion {
 public:
  WideRegion(std::size_t longest_plain_list, Monitor& monitor)
      : longest_plain_list_(longest_plain_list), monitor_(&monitor) {}

  /// Gives label 0 to the nodes with a path of arcs that have `wide` left, and 1 to those beside.
  [[gnu::noinline, gnu::flatten]] void find(Preflow<Cap>& flow, Region<Cap>& region, Cap wide) {
    flow_ = &flow;
    wide_ = wide;
    bool passed_a_hub = false;
    for (const Node node : region.nodes()) {
      if (flow.balance[node] > -wide) continue;
      // Reading a long list for the few arcs that lie in the region would cost more than the
      // search.
      const bool is_hub = 2 * flow.network.range(node).size() > longest_plain_list_;
      passed_a_hub |= is_hub;
      if (!is_hub) spread(node, region);
    }
    if (passed_a_hub) {
      for (const Node node : region.beside_sinks) join(node);
    }
    for (std::size_t done = 0; done < outlets_.size();) spread(outlets_[done++].node, region);
    std::erase_if(region.beside_sinks, [&](Node node) { return flow.label[node] == 0; });
  }

  void lend_capacity() {
    for (const Outlet& outlet : outlets_) flow_->balance[outlet.node] -= lent_capacity;
  }

  /// Takes the sink capacity back, and passes what has gathered down the tree, as far as the arcs
  /// allow.
  void pass_down() {
    for (const Outlet& outlet : outlets_) flow_->balance[outlet.node] += lent_capacity;
    for (const auto [node, arc] : reversed(outlets_)) {
      const Cap amount = std::min(flow_->balance[node], flow_->network[arc].residual);
      if (amount > 0) flow_->push(node, arc, amount);
    }
    outlets_.clear();
  }

 private:
  /// More than any flow, and less than a sink has.
  static constexpr Cap lent_capacity = unlimited<Cap> / 4;

  struct Outlet {
    Node node;
    ArcId arc;  // towards sink capacity
  };

  void spread(Node node, Region<Cap>& region) {
    monitor_->tick(flow_->network.range(node).size());
    for (const Arc<Cap>& arc : flow_->network.arcs(node)) {
      Label& label = flow_->label[arc.head];
      if (label == 0 || label > mark::unscanned) continue;
      if (flow_->residual_back(arc) >= wide_) {
        label = 0;
        outlets_.push_back({arc.head, arc.mate});
      } else if (label != 1 && flow_->residual_back(arc) >= region.thin()) {
        label = 1;
        region.beside_sinks.push_back(arc.head);
      }
    }
  }

  /// The same step from the other end.
  void join(Node node) {
    const ArcRange range = flow_->network.range(node);
    monitor_->tick(range.size());
    for (ArcId id = range.begin; id < range.end && flow_->label[node] != 0; ++id) {
      const auto [head, mate, residual] = flow_->network[id];
      if (residual < wide_ || flow_->label[head] != 0 || flow_->balance[head] > -wide_) continue;
      flow_->label[node] = 0;
      outlets_.push_back({node, id});
    }
  }

  std::size_t longest_plain_list_;
  Preflow<Cap>* flow_ = nullptr;
  Monitor* monitor_;
  std::vector<Outlet> outlets_;
  Cap wide_ = 0;
};

}  // namespace ghcore::detail::tuned
