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
  explicit Drain(Monitor& monitor) : monitor_(&monitor) {}

  /// Returns how much of the excess had a way to room at the start.
  ///
  /// If `wide` is positive, the *basin* counts as room too: the nodes that reach room over arcs
  /// with that much left. Excess then enters a well-connected cluster by all its thin edges at
  /// once, where distances would have it try them one by one, nearest first.
  Cap run(Preflow<Cap>& flow, Region<Cap>& region, Cap wide) {
    flow_ = &flow;
    basin_.clear();
    thin_ = region.thin();
    if (wide > 0) find_basin(region, wide);
    label_distances(region);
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
  /// Reading a long list for the few arcs that lie in the region would cost more than the search.
  static constexpr ArcId most_arcs_to_spread = 32;
  /// More than any flow, and less than a sink has.
  static constexpr Cap basin_room = unlimited<Cap> / 4;

  struct Outlet {
    Node node;
    ArcId arc;  // towards room
  };

  [[gnu::noinline, gnu::flatten]] void find_basin(Region<Cap>& region, Cap wide) {
    const auto spread = [&](Node node) {
      monitor_->tick(flow_->network.range(node).size());
      for (const Arc<Cap>& arc : flow_->network.arcs(node)) {
        Label& label = flow_->label[arc.head];
        if (label == 0 || label > mark::unscanned) continue;
        if (flow_->residual_back(arc) >= wide) {
          label = 0;
          basin_.push_back({arc.head, arc.mate});
        } else if (label != 1 && flow_->residual_back(arc) >= thin_) {
          label = 1;
          region.beside_room.push_back(arc.head);
        }
      }
    };
    bool skipped = false;
    for (const Node node : region.nodes()) {
      if (flow_->balance[node] > -wide) continue;
      if (flow_->network.range(node).size() <= most_arcs_to_spread) {
        spread(node);
      } else {
        skipped = true;
      }
    }
    for (std::size_t i = 0, end = skipped ? region.beside_room.size() : 0; i < end; ++i) {
      const Node node = region.beside_room[i];
      const ArcRange range = flow_->network.range(node);
      monitor_->tick(range.size());
      for (ArcId id = range.begin; id < range.end && flow_->label[node] != 0; ++id) {
        const auto [head, mate, residual] = flow_->network[id];
        if (residual < wide || flow_->label[head] != 0 || flow_->balance[head] > -wide) continue;
        flow_->label[node] = 0;
        basin_.push_back({node, id});
      }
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

  /// Searches back from the room, through the scanned nodes.
  [[gnu::noinline, gnu::flatten]] void label_distances(Region<Cap>& region) {
    std::vector<Node>& queue = region.beside_room;
    population_.assign(1, std::numeric_limits<Node>::max());
    std::size_t unreached = region.unreached_volume();
    for (std::size_t done = 0; done < queue.size();) {
      const auto own = static_cast<Label>(population_.size());
      const std::size_t end = queue.size();
      population_.push_back(static_cast<Node>(end - done));
      std::size_t volume = 0;
      for (std::size_t i = done; i < end; ++i) volume += 1 + flow_->network.range(queue[i]).size();
      if (own > 1) unreached -= volume;
      if (volume > region.scanned().size() && 2 * volume > unreached) {
        for (const Node node : region.scanned()) look_down(node, own, queue);
      } else {
        monitor_->tick(volume);
        for (; done < end; ++done) look_up(queue[done], own, queue);
      }
      done = end;
    }
    population_.resize(population_.size() + detour, 0);
    ceiling_ = static_cast<Label>(population_.size() - 1);
  }

  void look_up(Node node, Label own, std::vector<Node>& queue) {
    Label* const label = flow_->label.data();
    for (const Arc<Cap>& arc : flow_->network.arcs(node)) {
      if (label[arc.head] != mark::unreached || flow_->residual_back(arc) < thin_) continue;
      label[arc.head] = own + 1;
      queue.push_back(arc.head);
    }
  }

  /// The same step from the other end, for when few nodes are left: each stops at its first arc.
  void look_down(Node node, Label below, std::vector<Node>& queue) {
    if (flow_->label[node] != mark::unreached) return;
    const auto arcs = flow_->network.arcs(node);
    const auto down = std::ranges::find_if(arcs, [&](const Arc<Cap>& arc) {
      return flow_->label[arc.head] == below && arc.residual >= thin_;
    });
    monitor_->tick(1 + (down - arcs.begin()));
    if (down == arcs.end()) return;
    flow_->label[node] = below + 1;
    queue.push_back(node);
  }

  /// Keeps a node for the next wave, as a number that sorts by label.
  void defer(Node node) {
    lifted_.push_back((std::uint64_t{flow_->label[node]} << 32U) | static_cast<Label>(node));
  }

  /// Sweeps from the highest label down, so that excess gathers on its way and can cross the whole
  /// region. A node that is lifted waits for the next wave.
  [[gnu::noinline, gnu::flatten]] void run_wave() {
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
      if (residual < thin_) continue;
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

  Preflow<Cap>* flow_ = nullptr;
  Monitor* monitor_;
  std::vector<Outlet> basin_;
  std::vector<Node> population_;  // the nodes at each label
  std::vector<std::uint64_t> wave_;
  std::vector<std::uint64_t> lifted_;
  std::vector<Node> level_;
  std::vector<Node> below_;
  Label ceiling_ = 0;
  Cap thin_ = 1;
  std::uint64_t last_absorbed_ = 0;
};

}  // namespace ghcore::detail::local
