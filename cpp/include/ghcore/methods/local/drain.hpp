#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <ranges>
#include <vector>

#include "ghcore/methods/local/preflow.hpp"
#include "ghcore/methods/local/region.hpp"
#include "ghcore/support/monitor.hpp"

namespace ghcore::detail::local {

/// Push-relabel inside a region: moves its excess to its room, for about the cost of the search.
/// It need not finish. Only a search that runs dry ever declares a cut.
template <Capacity Cap>
class Drain {
 public:
  Drain(Preflow<Cap>& flow, Monitor& monitor) : flow_(&flow), monitor_(&monitor) {}

  /// Returns how much of the excess had a way to room at the start.
  ///
  /// If `wide` is positive, the *basin* counts as room too: the nodes that reach room over arcs
  /// with that much left. Excess then enters a well-connected cluster by all its thin edges at
  /// once, where distances would have it try them one by one, nearest first.
  Cap run(Region<Cap>& region, Cap wide) {
    basin_.clear();
    if (wide > 0) find_basin(region, wide);
    label_distances(region.beside_room);
    Cap live = 0;
    lifted_.clear();
    for (const Node node : region.sources()) {
      if (flow_->label[node] >= mark::unreached) continue;
      live += flow_->balance[node];
      if (flow_->label[node] > 0) defer(node);
    }
    for (const Outlet& outlet : basin_) flow_->balance[outlet.node] -= basin_room;
    const std::uint64_t end = monitor_->work() + (budget_per_volume * (region.volume() + 32));
    const std::size_t patience = (region.volume() / 2) + 32;
    last_absorbed_ = monitor_->work();
    while (!lifted_.empty() && monitor_->work() < std::min(end, last_absorbed_ + patience)) {
      run_wave();
    }
    empty_basin();
    return live;
  }

 private:
  /// More work between searches saves searches, but lets trapped excess wander for longer.
  static constexpr std::size_t budget_per_volume = 2;
  /// How far above the farthest node a detour may climb.
  static constexpr Label detour = 4;
  /// More than any flow, and less than a sink has.
  static constexpr Cap basin_room = unlimited<Cap> / 4;

  struct Outlet {
    Node node;
    ArcId arc;  // towards room
  };

  void find_basin(Region<Cap>& region, Cap wide) {
    const auto spread = [&](Node node) {
      monitor_->tick(flow_->network.range(node).size());
      for (const Arc<Cap>& arc : flow_->network.arcs(node)) {
        Label& label = flow_->label[arc.head];
        if (label == 0 || label >= mark::outside) continue;
        if (flow_->residual_back(arc) >= wide) {
          label = 0;
          basin_.push_back({arc.head, arc.mate});
        } else if (label != 1 && flow_->residual_back(arc) > 0) {
          label = 1;
          region.beside_room.push_back(arc.head);
        }
      }
    };
    for (const Node node : region.nodes()) {
      if (flow_->balance[node] <= -wide) spread(node);
    }
    for (std::size_t done = 0; done < basin_.size();) spread(basin_[done++].node);
    std::erase_if(region.beside_room, [&](Node node) { return flow_->label[node] == 0; });
  }

  /// Passes what the basin has gathered down its tree, as far as the arcs allow.
  void empty_basin() {
    for (const Outlet& outlet : basin_) flow_->balance[outlet.node] += basin_room;
    for (const auto [node, arc] : basin_ | std::views::reverse) {
      const Cap amount = std::min(flow_->balance[node], flow_->network[arc].residual);
      if (amount > 0) flow_->push(node, arc, amount);
    }
  }

  /// Searches back through the scanned nodes. `queue` starts as those at distance 1.
  void label_distances(std::vector<Node>& queue) {
    population_.assign(1, std::numeric_limits<Node>::max());
    for (std::size_t done = 0; done < queue.size();) {
      const auto next = static_cast<Label>(population_.size() + 1);
      population_.push_back(static_cast<Node>(queue.size() - done));
      for (const std::size_t end = queue.size(); done < end; ++done) {
        monitor_->tick(flow_->network.range(queue[done]).size());
        for (const Arc<Cap>& arc : flow_->network.arcs(queue[done])) {
          if (flow_->label[arc.head] != mark::unreached || flow_->residual_back(arc) == 0) continue;
          flow_->label[arc.head] = next;
          queue.push_back(arc.head);
        }
      }
    }
    population_.resize(population_.size() + detour, 0);
    ceiling_ = static_cast<Label>(population_.size() - 1);
  }

  /// Keeps a node for the next wave, as a number that sorts by label.
  void defer(Node node) {
    lifted_.push_back((std::uint64_t{flow_->label[node]} << 32U) | static_cast<Label>(node));
  }

  /// Sweeps from the highest label down, so that excess gathers on its way and can cross the whole
  /// region. A node that is lifted waits for the next wave.
  void run_wave() {
    wave_.swap(lifted_);
    lifted_.clear();
    std::ranges::sort(wave_);
    for (Label label = 0; !wave_.empty() || !level_.empty(); --label) {
      if (level_.empty()) label = static_cast<Label>(wave_.back() >> 32U);
      for (; !wave_.empty() && wave_.back() >> 32U == label; wave_.pop_back()) {
        level_.push_back(static_cast<Node>(wave_.back()));
      }
      below_.clear();
      if (label <= ceiling_) {
        for (const Node node : level_) discharge(node);
      }
      level_.swap(below_);
    }
  }

  /// Pushes the node's excess downhill, and lifts the node if some is left.
  void discharge(Node node) {
    const ArcRange range = flow_->network.range(node);
    const Label own = flow_->label[node];
    Label lowest = mark::unreached;
    for (ArcId id = range.begin; id < range.end; ++id) {
      const auto [head, mate, residual] = flow_->network[id];
      if (residual == 0) continue;
      if (flow_->label[head] >= own) {
        lowest = std::min(lowest, flow_->label[head]);
        continue;
      }
      const Cap amount = std::min(flow_->balance[node], residual);
      const Cap before = flow_->balance[head];
      if (before < 0) last_absorbed_ = monitor_->work();
      if (before <= 0 && before + amount > 0) below_.push_back(head);
      flow_->push(node, id, amount);
      if (flow_->balance[node] == 0) {
        monitor_->tick(1 + id - range.begin);
        return;
      }
    }
    monitor_->tick(1 + range.size());
    // No node above an empty label can reach room.
    if (--population_[own] == 0) ceiling_ = std::min(ceiling_, own - 1);
    if (lowest >= ceiling_) {
      flow_->label[node] = mark::unreached;
      return;
    }
    flow_->label[node] = lowest + 1;
    ++population_[lowest + 1];
    defer(node);
  }

  Preflow<Cap>* flow_;
  Monitor* monitor_;
  std::vector<Outlet> basin_;
  std::vector<Node> population_;  // the nodes at each label
  std::vector<std::uint64_t> wave_;
  std::vector<std::uint64_t> lifted_;
  std::vector<Node> level_;
  std::vector<Node> below_;
  Label ceiling_ = 0;
  std::uint64_t last_absorbed_ = 0;
};

}  // namespace ghcore::detail::local
